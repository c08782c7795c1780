// Turns the schema's complaints into plain sentences: what was found, and what is wanted.
import { distance } from 'fastest-levenshtein'
import type * as z from 'zod'
import type { FieldPath, Problem } from '../errors'
import { valueAt } from './field-path'

type Issue = z.core.$ZodIssue

const TYPE_NAMES: Record<string, string> = {
  number: 'a finite number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
}

const LONGEST_QUOTE = 70

export function describeValue(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`
  if (typeof value === 'string') {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value)
  }
  if (typeof value === 'function') return 'a function'
  return typeof value === 'object' && value !== null ? 'an object' : String(value)
}

/** The known word most like `word`, if any is like it at all. */
export function nearestWord(word: string, known: readonly string[]): string | undefined {
  const typed = word.toLowerCase().slice(0, LONGEST_QUOTE)
  const scored = known.map((candidate) => {
    const lower = candidate.toLowerCase()
    const unlikeness = distance(typed, lower) / Math.max(typed.length, lower.length)
    const isPart = typed.length > 2 && (lower.includes(typed) || typed.includes(lower))
    return { candidate, score: isPart ? unlikeness / 2 : unlikeness }
  })
  return scored.filter(({ score }) => score <= 0.5).sort((a, b) => a.score - b.score)[0]?.candidate
}

/** "one of "a", "b"", with the nearest to what was found, if there is one. */
export function describeChoices(found: unknown, choices: readonly unknown[]): string {
  const known = choices.filter((choice) => choice !== undefined)
  const shown = known.slice(0, 12).map(describeValue).join(', ') + (known.length > 12 ? ', …' : '')
  if (known.length === 1) return shown
  const nearest = typeof found === 'string' ? nearestWord(found, known.map(String)) : undefined
  return `one of ${shown}${nearest ? `; did you mean "${nearest}"?` : ''}`
}

/** An error map for `safeParse`. Only here can the keys of the refusing object be seen. */
export function rememberKnownKeys(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== 'unrecognized_keys') return undefined
  return Object.keys((issue.inst as z.ZodObject).shape).join(', ')
}

function wantedBy(issue: Issue, found: unknown): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return TYPE_NAMES[issue.expected] ?? issue.expected
    case 'too_small':
      if (issue.origin === 'array') return `a list of at least ${issue.minimum}`
      return issue.inclusive ? `at least ${issue.minimum}` : `more than ${issue.minimum}`
    case 'too_big':
      if (issue.origin === 'array') return `a list of at most ${issue.maximum}`
      return issue.inclusive ? `at most ${issue.maximum}` : `less than ${issue.maximum}`
    case 'invalid_value':
      return describeChoices(found, issue.values)
    case 'invalid_union':
      if ('options' in issue && issue.options) return describeChoices(found, issue.options)
      return [...new Set(issue.errors.map(([first]) => wantedBy(first, found)))].join(' or ')
    case 'invalid_format':
      return issue.message.replace(/^wanted /, '')
    default:
      return undefined
  }
}

/** Whether a union's branch refuses the value as a whole, for being of another kind. */
function isOtherKind([first]: readonly Issue[]): boolean {
  return first.path.length === 0 && (first.code === 'invalid_type' || first.code === 'invalid_value')
}

/** Of a union's branches, the one that the writer most likely meant: the deepest and fewest faults. */
function likeliestBranch(branches: readonly Issue[][]): Issue[] {
  const misfit = (issues: Issue[]): number =>
    issues.reduce((sum, issue) => {
      if (issue.code === 'unrecognized_keys') return sum + issue.keys.length
      return sum + (issue.code === 'invalid_type' ? 1 + 2 / (1 + issue.path.length) : 0.5)
    }, 0)
  return branches.reduce((best, issues) => (misfit(issues) < misfit(best) ? issues : best))
}

/** `issues` come from parsing `input` with `rememberKnownKeys`. */
export function explainIssues(issues: readonly Issue[], input: unknown, within: FieldPath = []): Problem[] {
  const explained = issues.flatMap((issue): Problem[] => {
    const path = [...within, ...(issue.path as FieldPath)]
    if (issue.code === 'invalid_union' && issue.errors.length > 0) {
      const fitting = issue.errors.filter((branch) => !isOtherKind(branch))
      if (fitting.length > 0) return explainIssues(likeliestBranch(fitting), input, path)
    }
    if (issue.code === 'unrecognized_keys') {
      return issue.keys.map((key) => {
        const nearest = nearestWord(key, issue.message.split(', '))
        const hint = nearest ? `did you mean "${nearest}"?` : `the keys here are ${issue.message}`
        return { severity: 'error', path: [...path, key], message: `unknown key; ${hint}` }
      })
    }
    const found = valueAt(input, path)
    const wanted = wantedBy(issue, found)
    const start = found === undefined ? 'is missing' : `found ${describeValue(found)}`
    return [{ severity: 'error', path, message: wanted ? `${start}, wanted ${wanted}` : issue.message }]
  })
  // A misspelt key also leaves one missing, and the misspelling is the cause.
  const isUnknownKey = (problem: Problem): number => Number(problem.message.startsWith('unknown key'))
  return explained.sort((a, b) => isUnknownKey(b) - isUnknownKey(a))
}
