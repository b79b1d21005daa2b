import type { Lesson } from './lesson.ts';

const layer = { 'domain.resolution': 32, 'view.warmUp': 20, 'view.rate': 4 };

export const convection: Lesson = {
  title: 'Convection',
  steps: [
    {
      preset: 'rayleigh-benard',
      setUp: { ...layer, 'heat.rayleigh': 500 },
      question:
        'The floor is warm and the ceiling cool. A Nusselt number of 1 means that heat only conducts. What if the temperature difference, and so Ra, is doubled to 1000?',
      choices: ['The fluid starts to move', 'It stays still'],
      answer: 1,
      action: 'Raise Ra to 1000',
      change: { 'heat.rayleigh': 1000 },
      gauge: 'nusselt',
      shows: { before: [0.99, 1.01], after: [0.99, 1.01], until: 40 },
      why: 'A warm parcel that rises loses its heat, and its speed, before it gets anywhere. Buoyancy wins only above Ra 1708.',
    },
    {
      preset: 'rayleigh-benard',
      setUp: { ...layer, 'heat.rayleigh': 1000 },
      question:
        'Now take Ra well past that threshold. How much heat crosses, against what conduction alone would carry?',
      choices: ['The same', 'Two to three times as much', 'Ten times as much'],
      answer: 1,
      action: 'Raise Ra to 10 000',
      change: { 'heat.rayleigh': 10_000 },
      gauge: 'nusselt',
      shows: { before: [0.99, 1.01], after: [2, 3], until: 90 },
      why: 'Rolls carry warm fluid up and cool fluid down. But nothing moves at a wall, so the heat must still conduct through a thin layer on each.',
    },
    {
      preset: 'rayleigh-benard',
      setUp: { ...layer, 'heat.rayleigh': 10_000 },
      question:
        'Keep the same temperature difference, but make the ceiling warm and the floor cool. What becomes of the rolls?',
      choices: ['They turn the other way', 'There are none'],
      answer: 1,
      action: 'Heat from above',
      change: { 'sides.bottom.temperature': -0.5, 'sides.top.temperature': 0.5 },
      gauge: 'nusselt',
      shows: { before: [2, 3], after: [0.99, 1.01], until: 90 },
      why: 'The light fluid is already on top, so a parcel that strays is pushed back. That is why a lake in summer stays cold below.',
    },
  ],
};

export const mixing: Lesson = {
  title: 'Mixing',
  steps: [
    {
      preset: 'binary-mixing',
      setUp: {
        'domain.size': [16, 8],
        'binary.pattern': 'checkerboard',
        'binary.block': 2,
        'view.rate': 0.25,
      },
      question:
        'Two gases lie still and mix by diffusion alone. How long will it take with squares half as wide?',
      choices: ['As long', 'Half as long', 'A quarter as long'],
      answer: 2,
      action: 'Halve the squares',
      change: { 'binary.block': 1 },
      gauge: 'halfMixed',
      // The exact times are 1.05 and 0.262.
      shows: { before: [1.02, 1.08], after: [0.254, 0.27], until: 1.3 },
      why: 'Molecules wander at random, so the distance that they cover grows only as the square root of time. Diffusion is quick over short distances, and very slow over long ones.',
    },
    {
      preset: 'stirred-dye',
      setUp: { 'domain.resolution': 64, 'dye.peclet': 1000, 'sides.top.velocity': [0, 0], 'view.rate': 8 },
      question:
        'Three dyes diffuse in a still box. Sliding the lid will not make their molecules wander any faster. Will it change how soon they are mixed?',
      choices: ['No', 'Yes, they mix sooner', 'Yes, they mix later'],
      answer: 1,
      action: 'Slide the lid',
      change: { 'sides.top.velocity': [1, 0] },
      gauge: 'wellMixed',
      shows: { before: [50, 200], after: [0, 25], until: 200 },
      why: 'Stirring draws each blot out into thin streaks. That shortens the distance, and diffusion does the rest more than twice as soon.',
    },
  ],
};
