import type { FieldPath } from '../errors'

function child(value: unknown, key: string | number): unknown {
  return typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined
}

export function valueAt(root: unknown, path: FieldPath): unknown {
  return path.reduce(child, root)
}

/** `platforms[0].position[2]` */
export function formatPath(path: FieldPath): string {
  return path.map((key, i) => (typeof key === 'number' ? `[${key}]` : i === 0 ? key : `.${key}`)).join('')
}

/** The id of the innermost platform, sensor or waveform that holds the field. */
export function ownerOf(root: unknown, path: FieldPath): string | undefined {
  for (let depth = path.length; depth > 0; depth--) {
    const id = child(valueAt(root, path.slice(0, depth)), 'id')
    if (typeof id === 'string' && path[depth] !== 'id') return id
  }
  return undefined
}
