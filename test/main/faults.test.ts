import { expect, test } from 'vitest'
import { causeOf } from '../../main/faults'

// The loader's words, as on Debian 11.
test.each([
  ['libc.so.6', 'GLIBC_2.33'],
  ['libstdc++.so.6', 'GLIBCXX_3.4.29'],
])('a system whose %s is too old for SQLite is told the cause and the cures', (library, version) => {
  const folder = '/home/a b/node_modules/better-sqlite3'
  const words = `/lib/${library}: version \`${version}' not found (required by ${folder}/prebuilds/linux-x64.node)`
  const cause = causeOf(Object.assign(new Error(words), { code: 'ERR_DLOPEN_FAILED' }))
  for (const part of ['needs glibc 2.34', `lacks ${version}`, `cd "${folder}" && npm run build-release`, 'container']) {
    expect(cause).toContain(part)
  }
})
