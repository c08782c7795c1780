import type { Address } from '../kernels/kernels'
import type { Block } from './blocks'

/** Scatterers too many to trace one by one. They make their own samples, and have no rows in the truth. */
export interface ScattererSet {
  /** Adds their echoes to a block's samples, which are laid out (channel, pulse, sample) at `address`. */
  addTo(block: Block, address: Address): void
}
