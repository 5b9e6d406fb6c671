import type * as Slabs from '../base/slab.js';

/** Without Node's Buffer, every result has memory of its own. */
export class Slab implements Pick<Slabs.Slab, 'takes' | 'reserve'> {
  takes = () => false;
  reserve = () => false;
}
