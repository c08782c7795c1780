import { basename } from 'node:path'
import { ScenarioFile } from '../../core/scenario/file'
import { checkFields } from '../../core/scenario/parse'
import { readText } from '../../core/text/decode'
import type { Launch } from '../api/runs'
import { readInput } from '../read-input'

/** A scenario to open in the page. Faults between fields pass, since the editor is where they are mended. */
export function readLaunchFile(path: string): NonNullable<Launch['file']> {
  const bytes = readInput(path)
  const file = new ScenarioFile(path, bytes)
  if (checkFields(file.json).problems) file.scenario()
  return { name: basename(path), text: readText(bytes).text }
}
