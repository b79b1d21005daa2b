/** Lets the rest of the page have the flow drawn at once. A WebGL canvas can be read only in the task that drew it. */
export const stageCanvas: { drawNow?: () => HTMLCanvasElement | undefined } = {};
