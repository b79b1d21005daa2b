import type { Lesson } from './lesson.ts';

export const lift: Lesson = {
  title: 'Lift and stall',
  steps: [
    {
      preset: 'airfoil',
      setUp: { 'obstacles.0.angle': 0, 'view.field': 'pressure' },
      question:
        'This wing is the same above and below, and level, so it has no lift. Can it lift if its nose is raised by 6°?',
      choices: ['No, it needs a curved top', 'Yes, upward', 'Yes, downward'],
      answer: 1,
      action: 'Raise the nose to 6°',
      change: { 'obstacles.0.angle': 6 },
      gauge: 'lift',
      shows: { before: [-0.02, 0.02], after: [0.2, 0.4], until: 6 },
      why: 'The wing turns the stream downward, and the stream pushes it up. The colours show how: the pressure is low over the front of the upper side, and higher underneath.',
    },
    {
      preset: 'airfoil',
      setUp: {},
      question: 'At 6° the flow follows most of the upper side. What happens to the drag at 25°?',
      choices: ['It hardly changes', 'It about doubles', 'It grows more than threefold'],
      answer: 2,
      action: 'Raise the nose to 25°',
      change: { 'obstacles.0.angle': 25 },
      gauge: 'drag',
      shows: { before: [0.11, 0.16], after: [0.5, 0.9], until: 8 },
      why: 'The flow lets go at the nose and leaves a wide, unsteady wake: the wing has stalled. At this insect’s Reynolds number the vortices still give lift, at a high price in drag. An aircraft’s wing also loses much of its lift.',
    },
  ],
};

const PLATE = {
  title: 'A plate along the stream',
  'flow.reynolds': 200,
  'flow.length': 'half the plate',
  obstacles: [{ id: 'plate', shape: 'rectangle', center: [1.9, 1.1], size: [2, 0.02], referenceArea: 2 }],
  'view.overlay': 'arrows',
};

export const boundaryLayers: Lesson = {
  title: 'Boundary layers',
  steps: [
    {
      preset: 'airfoil',
      setUp: { ...PLATE, probes: [{ id: 'probe', at: [1.1, 1.23] }] },
      question:
        'Fluid sticks to the plate, and a layer beside it is slowed. The probe is near the front. What will it read at the same height near the back?',
      choices: ['Slower flow', 'The same', 'Faster flow'],
      answer: 0,
      action: 'Move the probe back',
      change: { 'probes.0.at': [2.5, 1.23] },
      gauge: 'probe',
      // Blasius gives 0.44, a lower bound: the tunnel is narrow, so the stream beside the layer speeds up.
      shows: { before: [0.85, 1.1], after: [0.44, 0.7], until: 5 },
      why: 'The longer fluid has run along the plate, the farther viscosity has spread the slowing. The layer thickens as the square root of the distance, so the probe is now deep inside it.',
    },
    {
      preset: 'airfoil',
      setUp: PLATE,
      question: 'Make the fluid four times less viscous. What happens to the drag?',
      choices: ['It falls to a quarter', 'It falls to about half', 'It stays the same'],
      answer: 1,
      action: 'Raise Re to 800',
      change: { 'flow.reynolds': 800 },
      gauge: 'drag',
      // The lower bounds are for a thin plate in an open stream, 2.656/√Re + 5.32/Re^⅞ on its length.
      shows: { before: [0.161, 0.2], after: [0.075, 0.095], until: 5 },
      why: 'Friction is viscosity times the steepness of the velocity at the wall. The viscosity is a quarter, but the layer is now half as thick and so twice as steep. Laminar friction goes as 1/√Re, as Blasius found in 1908.',
    },
  ],
};
