/** The Barker codes by length: each chip's sign. */
export const BARKER_CODES: Record<number, string> = {
  2: '+-',
  3: '++-',
  4: '++-+',
  5: '+++-+',
  7: '+++--+-',
  11: '+++---+--+-',
  13: '+++++--++-+-+',
}

export const BARKER_LENGTHS: readonly number[] = Object.keys(BARKER_CODES).map(Number)
