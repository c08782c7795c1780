import { BARKER_CODES } from '../math/barker'

export type PhaseCode = 'barker' | 'frank' | 'p4'

/** The phase of chip `chip` (from 0) of a code with `chips` in all, in cycles. */
export function chipPhase(code: PhaseCode, chips: number, chip: number): number {
  switch (code) {
    case 'barker':
      return BARKER_CODES[chips][chip] === '+' ? 0 : 0.5
    case 'frank': {
      const side = Math.sqrt(chips)
      return (Math.floor(chip / side) * (chip % side)) / side
    }
    case 'p4':
      return (chip * (chip - chips)) / (2 * chips)
  }
}
