// A scenario goes to the server after each edit. With thousands of platforms, only those near a change are written anew,
// and a large terrain's heights are written once.

const PIECE_LENGTH = 250
/** Characters. Fewer are as quickly written anew. */
const LONG_HEIGHTS = 50_000

/** Stands for a long list of platforms, or packed heights, while the rest is written. Random, so that no name can pass for it. */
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

let latest: { packed: string; json: Blob } | undefined

function heightsPart(packed: string): Blob {
  if (latest?.packed !== packed) latest = { packed, json: new Blob([JSON.stringify(packed)]) }
  return latest.json
}

/** What `JSON.stringify` gives, as the body of a request. */
export function jsonBody(value: unknown): string | Blob {
  const parts: BlobPart[][] = []
  const text = JSON.stringify(value, (key, member) => {
    if (key === 'heights' && typeof member === 'string' && member.length > LONG_HEIGHTS)
      parts.push([heightsPart(member)])
    else if (key === 'platforms' && Array.isArray(member) && member.length > PIECE_LENGTH) parts.push(partsOf(member))
    else return member
    return MARK
  })
  if (parts.length === 0) return text
  return new Blob(text.split(`"${MARK}"`).flatMap((between, i) => [between, ...(parts[i] ?? [])]))
}
