/** A mistake in what the user gave us. Its message names the cause and is fit to show as it is. */
export class InputError extends Error {}
