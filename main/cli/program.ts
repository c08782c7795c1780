// The commands and their flags. Each command's code is loaded only when it is run.
import { existsSync } from 'node:fs'
import { Command } from 'commander'
import { InputError } from '../../core/errors'
import { IMPORT_KINDS, OPTION_KEYS } from '../../core/import/options'
import { WINDOWS } from '../../core/processing/windows'

import { describeChoices } from '../../core/text/explain'
import { VERSION } from '../package-info'
import { importFlag } from './import-flags'
import { fileName, finiteNumber, shard, time, wholeNumber } from './options'

/** A command's module. `main` takes its arguments, and then its options with the common ones. */
type Loader = () => Promise<{ main: (...args: never[]) => void | Promise<void> }>

const FIRST_STEPS = `
With no command, it opens the studio. A first run:
  radar-studio examples first-echo > scene.json
  radar-studio run scene.json --out dataset

Exit status: 0 done, 2 bad input or usage, 130 interrupted, 1 any other fault.`

export const program = new Command('radar-studio')
  .description('Place radars and targets in 3D, and get their paths and I/Q returns.')
  .version(VERSION)
  .option('--db <file>', "the database (default: studio.db in the user's data folder)", fileName)
  .addHelpText('after', FIRST_STEPS)
  .configureHelp({ showGlobalOptions: true })
  .hook('preSubcommand', ({ args }) => checkCommandName(args[0]))
  .exitOverride()

function command(usage: string, description: string, load: Loader): Command {
  const added = program.command(usage, { isDefault: usage.startsWith('open') }).description(description)
  return added.action(async () => {
    const { main } = await load()
    await main(...([...added.processedArgs, added.optsWithGlobals()] as never[]))
  })
}

function processing(added: Command): Command {
  return added
    .option('--pfa <p>', 'the false-alarm rate for each range-Doppler cell (default: 1e-6)', finiteNumber)
    .option('--cfar <method>', 'os (the default), ca or go')
    .option('--training <along>', "where the CFAR's training cells lie: auto (the default), range or range-doppler")
    .option('--training-cells <n>', 'an even number (default: about 128, or 48 along range)', wholeNumber(4, 1024))
    .option('--guard-cells <n>', 'on each side in range (default: 1)', wholeNumber(0, 1024))
    .option(
      '--clutter-map <turns>',
      'for a still scanning radar: set thresholds from so many earlier turns',
      wholeNumber(1, 8),
    )
    .option('--range-window <name>', `${WINDOWS.join(', ')} (default: taylor for an LFM, otherwise none)`)
    .option('--doppler-window <name>', 'the same choices (default: hann)')
    .option('--canceller <kind>', 'none (the default), two-pulse or three-pulse')
    .option('--notch <where>', "the canceller's: clutter, or a Doppler shift in Hz (default: 0)", (text) =>
      text === 'clutter' ? text : finiteNumber(text),
    )
    .option(
      '--skip-pulses <n>',
      "leave out a frame's first pulses (default: 1 behind a canceller with no fill pulses, if enough remain)",
      wholeNumber(0, 2 ** 20),
    )
    .option('--keep-direct-path', "do not take off a bistatic link's direct path with the ideal canceller")
    .option('--keep-sidelobes', 'report every peak over the CFAR threshold, sidelobes too')
    .option('--channel <n>', 'one element of an array, from 0 (default: search every direction)', wholeNumber(0, 4095))
    .option('--beam <az,el>', 'one beam of an array, in degrees', (text) => text.split(',').map(finiteNumber))
}

function exporting(added: Command): Command {
  added
    .option('--format <format>', 'npy (the default), mat, h5, sigmf or csv')
    .option('--links <ids>', 'export only these links, between commas')
    .option('--frames <first:last>', 'export only these frames, counted from 0')
    .option('--channels <first:last>', 'export only these channels')
    .option('--pulses <first:last>', 'export only these pulses of each frame')
    .option('--samples <first:last>', 'export only these samples of each window')
    .option(
      '--with <products>',
      'also export detections, maps or parts (targets, clutter and noise apart), between commas',
    )
  return processing(added.optionsGroup('Processing, for --with:')).optionsGroup('Options:')
}

const OVERWRITE = ['--overwrite', 'replace files of the same names in the folder'] as const
const WORKERS = ['--workers <n>', 'worker threads (default: one for each core, up to 16)', wholeNumber(1, 256)] as const

command('open [file]', 'serve the studio, print its address and open it in a browser', () => import('./commands/open'))
  .option('--port <n>', 'the port on 127.0.0.1 (default: a free one)', wholeNumber(0, 65_535))
  .option('--no-open', 'do not open a browser')

command('examples [name]', "list the examples' names, or print one", () => import('./commands/examples'))

command(
  'check <file>',
  "print a scenario's errors and warnings, and the size of its run",
  () => import('./commands/check'),
)

command('paths <file>', "print a scenario's paths", () => import('./commands/paths'))
  .option('--time <seconds>', "when (default: the scenario's start)", time)
  .option('--link <id>', 'one link (default: all)')
  .option('--json', 'print JSON, with every term of the budget')

exporting(command('run <file>', 'compute a scenario and store the run', () => import('./commands/run')))
  .option('--out <folder>', 'also export the run here')
  .option(...OVERWRITE)
  .option(...WORKERS)
  .option('--json', 'print the run as JSON')

command('runs', 'list the stored runs', () => import('./commands/runs')).option('--json', 'print JSON')

exporting(command('export <run>', 'write a stored run, or a sweep, to a folder', () => import('./commands/export')))
  .requiredOption('--out <folder>', 'where to write')
  .option(...OVERWRITE)

exporting(
  command('sweep <file>', 'run a scenario over many cases, or resume doing so', () => import('./commands/sweep')),
)
  .option('--out <folder>', 'also export index.csv and a folder for each case here')
  .option(
    '--vary <path=values>',
    'a number and its values: ship.position.0=5000:1000:20000, radar.peakPower=100,1000, or uniform(0,25), loguniform(1,100) or normal(10,2); may be repeated',
    (text: string, earlier: string[] = []) => [...earlier, text],
  )
  .option('--trials <n>', 'cases for each combination, each with its own seed (default: 1)', wholeNumber(1, 1e6))
  .option('--shard <k/n>', 'compute only the Kth of N shares, with K from 1', shard)
  .option('--dry-run', 'check every case and print the count and size, but compute nothing')
  .option(...WORKERS)
  .option('--json', 'print the sweep as JSON')

processing(
  command(
    'curve <sweep>',
    "print a target's detection rate, SNR and errors beside theory, as CSV",
    () => import('./commands/curve'),
  ),
)
  .option('--against <path>', 'the varied number (default: the first)')
  .option('--by <path>', 'another, to keep its values apart (default: pool them)')
  .option('--link <id>', 'the link (default: the first)')
  .option('--target <id>', 'the target (default: the first that is varied, or else the first)')
  .option(...WORKERS)
  .option('--json', 'print JSON')

command('sweeps', 'list the stored sweeps', () => import('./commands/sweeps')).option('--json', 'print JSON')

command(
  'merge <databases...>',
  'copy the runs and sweeps of other databases into this one',
  () => import('./commands/merge'),
)

command('delete <ids...>', 'remove runs or sweeps, and free their space', () => import('./commands/delete'))

processing(command('detect <run>', 'process a stored run and print its detections', () => import('./commands/detect')))
  .option('--link <id>', 'one link (default: all)')
  .option(...WORKERS)
  .option('--json', 'print JSON')

const importing = command(
  'import <files...>',
  'print an antenna, signature, tracks, targets, waveform, spectrum mask or terrain as part of a scenario',
  () => import('./commands/import'),
)
  .option('--as <kind>', `${IMPORT_KINDS.join(', ')} (default: told from the content)`)
  .option('--plain', "print terrain's heights as lists of numbers, and not as one packed text")
for (const key of OPTION_KEYS) importing.option(...importFlag(key))

/** A first word that is neither a command nor a file would otherwise be taken for a file to open. */
function checkCommandName(word: string | undefined): void {
  const names = program.commands.map((added) => added.name())
  if (!word || !/^[a-z]+$/i.test(word) || names.includes(word) || existsSync(word)) return
  throw new InputError(`found the command "${word}", wanted ${describeChoices(word, names)}`)
}
