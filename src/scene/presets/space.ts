import type { SceneInput } from '../schema.ts';
export const SLIP_TUNNEL = {
  left: { type: 'inlet' },
  right: { type: 'outlet' },
  bottom: { type: 'slip' },
  top: { type: 'slip' },
  back: { type: 'slip' },
  front: { type: 'slip' },
} satisfies SceneInput['sides'];
