/** A hierarchy of bounding boxes over a mesh's triangles. */
import type { Triangles } from './mesh.ts';

export interface Branch {
  /** The low corner and then the high. */
  readonly box: Float64Array;
  /** Two for an inner branch, none for a leaf. */
  readonly children: readonly Branch[];
  /** The triangles within. */
  readonly members: Uint32Array;
}

const LEAF_SIZE = 4;

export function treeOver({ positions, indices }: Triangles): Branch {
  const coordinate = (triangle: number, corner: number, axis: number): number =>
    positions[3 * indices[3 * triangle + corner] + axis];

  function grow(members: Uint32Array): Branch {
    const box = new Float64Array(6).fill(Infinity, 0, 3).fill(-Infinity, 3);
    for (const triangle of members)
      for (let axis = 0; axis < 3; axis++)
        for (let corner = 0; corner < 3; corner++) {
          const x = coordinate(triangle, corner, axis);
          if (x < box[axis]) box[axis] = x;
          if (x > box[3 + axis]) box[3 + axis] = x;
        }
    if (members.length <= LEAF_SIZE) return { box, members, children: [] };

    const sides = [0, 1, 2].map((axis) => box[3 + axis] - box[axis]);
    const axis = sides.indexOf(Math.max(...sides));
    const middleOf = (triangle: number): number =>
      coordinate(triangle, 0, axis) + coordinate(triangle, 1, axis) + coordinate(triangle, 2, axis);
    const mean = members.reduce((sum, triangle) => sum + middleOf(triangle), 0) / members.length;
    let split = 0;
    members.forEach((triangle, k) => {
      if (middleOf(triangle) >= mean) return;
      members[k] = members[split];
      members[split++] = triangle;
    });
    if (split === 0 || split === members.length) split = members.length >> 1;
    return { box, members, children: [grow(members.subarray(0, split)), grow(members.subarray(split))] };
  }

  return grow(new Uint32Array(indices.length / 3).map((_, k) => k));
}
