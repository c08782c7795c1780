// PowerShell drops the `--` of `npm start -- --no-open`. npm then takes the flags for settings of its own,
// and passes them on only in the environment.
import { fail } from './tools.mjs'

/** @returns {string[]} the flags that npm kept. Ends this process if one has been parted from its value. */
export function swallowedFlags() {
  const { npm_config_self_test: selfTest, npm_config_open: open } = process.env
  const valued = ['db', 'port'].flatMap((name) => {
    const value = process.env[`npm_config_${name}`]
    if (value !== 'true') return value ? [`--${name}=${value}`] : []
    return fail(
      `npm kept --${name} for itself. Write it as --${name}=VALUE, or put '--' before it, with the quotes.`,
      2,
    )
  })
  // npm writes false as an empty text.
  return [
    ...(selfTest === 'true' ? ['--self-test'] : []),
    ...(open === '' || open === 'false' ? ['--no-open'] : []),
    ...valued,
  ]
}
