import { messageOf } from '../core/errors'

/** The codes of the operating system and of SQLite, in plain words. */
const CAUSES: readonly [RegExp, string][] = [
  [/^ENOENT/, 'there is no such file or folder'],
  [/^EISDIR/, 'found a folder, wanted a file'],
  [/^(ENOTDIR|EEXIST)/, 'found a file where a folder is wanted'],
  [/^(EACCES|EPERM)/, 'permission is denied'],
  [/^(EROFS|SQLITE_READONLY)/, 'it is read-only'],
  [/^(ENOSPC|EDQUOT|SQLITE_FULL)/, 'the disk is full'],
  [/^EFBIG/, 'a file grew past the size that the system allows'],
  [/^ENAMETOOLONG/, 'the name is too long'],
  [/^EBUSY/, 'another program holds it open'],
  [/^EADDRINUSE/, 'it is in use'],
  [/^SQLITE_NOTADB/, 'it is not a database'],
  [/^SQLITE_CORRUPT/, 'the file is damaged'],
  [/^SQLITE_CANTOPEN/, 'it cannot be opened or created there'],
  [/^SQLITE_BUSY/, 'another program has kept the database locked'],
  [/^SQLITE_CONSTRAINT_FOREIGNKEY/, 'the run was deleted while it was being computed'],
  [/^SQLITE_IOERR/, 'the disk refused a read or a write, and may be full'],
]

export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : ''
}

/** SQLite's binding comes compiled against a newer C library than many clusters have. */
function oldLibraryCause(error: unknown): string | undefined {
  const lacking = /version `(GLIBC(?:XX)?_[\d.]+)' not found \(required by (.*better-sqlite3)\/prebuilds\//
  const [, version, folder] = lacking.exec(messageOf(error)) ?? []
  if (!version) return undefined
  return [
    `SQLite's ready-made binding needs glibc 2.34 and the libstdc++ of GCC 11, and this system lacks ${version}.`,
    `Compile it here, with Python, make and g++ 10 or later: cd "${folder}" && npm run build-release`,
    'Or use a container with a newer system, such as the image node:24. See docs/desktop.md.',
  ].join('\n')
}

/** Why something failed, for a person to read. */
export function causeOf(error: unknown): string {
  return oldLibraryCause(error) ?? CAUSES.find(([code]) => code.test(codeOf(error)))?.[1] ?? messageOf(error)
}
