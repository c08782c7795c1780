import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'

const root = new URL('../', import.meta.url)
const pages = [
  'README.md',
  ...readdirSync(new URL('docs', root)).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
]
const proseOf = (url) => readFileSync(url, 'utf8').replace(/```.*?```/gs, '')

const ABBREVIATIONS = {
  CFAR: /constant false.alarm rate/i,
  DFT: /discrete Fourier transform/i,
  FFT: /fast Fourier transform|fast way/i,
  'I/Q': /in-phase/i,
  LFM: /linear frequency/i,
  MTI: /moving.target indicat/i,
  PPI: /plan.position indicator/i,
  PRF: /pulse.repetition frequency/i,
  RCS: /radar cross.section/i,
  RMS: /root.mean.square/i,
  SNR: /signal.to.noise ratio/i,
}

test.each(pages)('%s spells out each abbreviation where it first uses it', (page) => {
  const paragraphs = proseOf(new URL(page, root))
    .replace(/^#.*$|`[^`]*`|!\[[^\]]*\]\([^)]*\)/gm, '')
    .split('\n\n')
    .map((paragraph) => paragraph.replace(/\s+/g, ' '))
  // A link's text or a label of the window, in bold, is a name and not yet a use.
  const uses = paragraphs.map((paragraph) => paragraph.replace(/\[[^\]]*\]\([^)]*\)|\*\*[^*]*\*\*/g, ''))
  const unexplained = Object.entries(ABBREVIATIONS).filter(([short, long]) => {
    const first = uses.findIndex((paragraph) => new RegExp(`\\b${short}s?\\b`).test(paragraph))
    return first >= 0 && !paragraphs.slice(0, first + 1).some((paragraph) => long.test(paragraph))
  })
  expect(unexplained.map(([short]) => short)).toEqual([])
})

test.each(pages)('every link in %s leads to a file and a heading', (page) => {
  const here = new URL(page, root)
  const anchorsOf = (url) =>
    [...proseOf(url).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\p{N} -]/gu, '')
        .replaceAll(' ', '-'),
    )
  const broken = [...proseOf(here).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? new URL(file, here) : here
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor))
  })
  expect(broken.map(([link]) => link)).toEqual([])
})
