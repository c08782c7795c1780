import firstEcho from './first-echo.json'

/** By the name that `radar-studio examples` takes, in the gallery's order. Each is a scenario file. */
export const EXAMPLES: Readonly<Record<string, unknown>> = {
  'first-echo': firstEcho,
}
