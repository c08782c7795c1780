import { execFileSync } from 'node:child_process'
import { delimiter } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))

/** The user's own Node comes first, which may be as old as 20, and none of this project's tools is there. */
export const USERS_ENVIRONMENT = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_)|NODE_|PATH$)/i.test(name))),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
}

/** Gives the standard output, and throws on a status other than 0. */
export function run(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, env: USERS_ENVIRONMENT, encoding: 'utf8', stdio: 'pipe' })
}

/** Gives the name of the archive, which is put in `folder`. */
export function pack(folder, source) {
  return run(folder, 'npm', 'pack', '--silent', '--prefer-offline', source).trim().split('\n').at(-1)
}
