import type { Lesson } from './lesson.ts';

const TWO_FLUIDS = {
  'liquid.scheme': 'colour-gradient',
  'liquid.tension': 0.024,
  'liquid.viscosity': 0.05,
  'liquid.outerViscosity': 0.05,
};
const drop = (height: number, radius: number): object => ({
  'liquid.patches': [{ ink: 'liquid', at: [2, height], radius }],
});

export const surfaceTension: Lesson = {
  title: 'Surface tension',
  steps: [
    {
      preset: 'drop-at-rest',
      setUp: { ...TWO_FLUIDS, ...drop(1.125, 0.5) },
      question:
        'A drop’s surface pulls like a stretched skin, and squeezes what is inside. How hard is a drop half as wide squeezed?',
      choices: ['Half as hard', 'As hard', 'Twice as hard'],
      answer: 2,
      action: 'Halve the drop',
      change: { ...drop(1.125, 0.25) },
      gauge: 'pressureJump',
      // The tension over the radius is 0.1, and then 0.2.
      shows: { before: [0.095, 0.105], after: [0.19, 0.21], until: 8 },
      why: 'The tension is the same, but the skin is curved twice as tightly. This is Laplace’s law, and it is why a small bubble empties itself into a large one.',
    },
    {
      preset: 'drop-at-rest',
      setUp: { ...TWO_FLUIDS, ...drop(0, 0.7), sides: {}, 'view.rate': 5 },
      question:
        'This drop meets the floor at a right angle. What if the floor attracts the liquid more than the fluid around it?',
      choices: ['The drop spreads', 'It draws up into a bead', 'Nothing, without gravity'],
      answer: 0,
      action: 'Let it wet the floor',
      change: { 'liquid.contactAngle': 45 },
      gauge: 'spread',
      // Circular segments of equal area are 1.4 and 2.32 wide.
      shows: { before: [1.35, 1.45], after: [2.2, 2.4], until: 45 },
      why: 'Three tensions pull at the drop’s edge, and it moves until they balance. The angle at which they do belongs to the materials, and not to the drop’s size or weight.',
    },
    {
      preset: 'drop-at-rest',
      setUp: {},
      question:
        'Here a liquid rests in its own vapour, at 0.6 of its critical temperature. What does warming do to its surface tension?',
      choices: ['It rises', 'It stays', 'It falls'],
      answer: 2,
      action: 'Warm it to 0.8',
      change: { 'liquid.temperature': 0.8 },
      gauge: 'tension',
      // It goes as (1 - T/Tc) to the power 1.5, which gives 0.0018.
      shows: { before: [0.0045, 0.0055], after: [0.0014, 0.0021], until: 20 },
      why: 'The liquid thins and the vapour thickens, so there is less of a difference for a surface to keep up. At the critical point the two are the same, and the tension is zero.',
    },
  ],
};
