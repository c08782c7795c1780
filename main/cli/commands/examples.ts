import { InputError } from '../../../core/errors'
import { formatJson } from '../../../core/formats/json'
import { describeChoices } from '../../../core/text/explain'
import { EXAMPLES } from '../../../resources/examples'

export function main(name: string | undefined): void {
  const names = Object.keys(EXAMPLES)
  if (name === undefined) console.log(names.join('\n'))
  else if (names.includes(name)) process.stdout.write(formatJson(EXAMPLES[name]))
  else throw new InputError(`found the example "${name}", wanted ${describeChoices(name, names)}`)
}
