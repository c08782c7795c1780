// A scenario goes to the server after each edit. With thousands of platforms, only those near a change are written anew.

const PIECE_LENGTH = 250

/** Stands for a long list of platforms while the rest is written. Random, so that no name can pass for it. */
const MARK = crypto.randomUUID()

/** By the first platform of each piece. Platforms are never changed in place. */
const pieces = new WeakMap<object, { platforms: object[]; json: Blob }>()

function pieceOf(platforms: object[]): Blob {
  const known = pieces.get(platforms[0])
  const isSame = known?.platforms.length === platforms.length && platforms.every((one, i) => one === known.platforms[i])
  if (isSame) return known.json
  const json = new Blob([JSON.stringify(platforms).slice(1, -1)])
  pieces.set(platforms[0], { platforms, json })
  return json
}

function partsOf(platforms: object[]): BlobPart[] {
  const starts = Array.from({ length: Math.ceil(platforms.length / PIECE_LENGTH) }, (_, i) => i * PIECE_LENGTH)
  return [...starts.flatMap((start) => [start ? ',' : '[', pieceOf(platforms.slice(start, start + PIECE_LENGTH))]), ']']
}

/** What `JSON.stringify` gives, as the body of a request. */
export function jsonBody(value: unknown): string | Blob {
  const lists: object[][] = []
  const text = JSON.stringify(value, (key, member) => {
    if (key !== 'platforms' || !Array.isArray(member) || member.length <= PIECE_LENGTH) return member
    lists.push(member)
    return MARK
  })
  if (lists.length === 0) return text
  return new Blob(text.split(`"${MARK}"`).flatMap((between, i) => [between, ...(lists[i] ? partsOf(lists[i]) : [])]))
}
