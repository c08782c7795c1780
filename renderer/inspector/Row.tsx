import type { ReactNode } from 'react'
import type { FieldPath } from '../../core/errors'
import type { Scenario } from '../../core/schema'
import { getScenario, inWords, useClock, useProblems } from '../document'
import { ToneIcon, Tooltip } from '../ui'
import { FIGURES, TIMED_FIGURES } from './figures'
import { fieldNameAt } from './spec'

/** The value of `data-field` by which a problem finds its way to a field. */
export function markOf(path: FieldPath): string {
  return path.join('.')
}

/** Several links may each find fault with one field; the Problems tab has them all. */
const MOST_PROBLEMS = 2

/** The problems of the fields at `paths`, and unless `exact` those of anything inside them. */
export function FieldProblems({ paths, exact }: { paths: readonly FieldPath[]; exact?: boolean }): ReactNode {
  const problems = useProblems().filter((problem) =>
    paths.some(
      (path) => path.every((key, i) => key === problem.path[i]) && (!exact || path.length === problem.path.length),
    ),
  )
  return problems.slice(0, MOST_PROBLEMS).map(({ severity, path, message }) => (
    <p key={`${path} ${message}`} className="row-problem" data-tone={severity}>
      <ToneIcon tone={severity} label={severity} />
      {inWords(getScenario(), message)}
    </p>
  ))
}

function Figure({ scenario, path }: { scenario: Scenario; path: FieldPath }): ReactNode {
  const name = fieldNameAt(path)
  const time = useClock((clock) => (name in TIMED_FIGURES ? clock.time : 0))
  const text = (TIMED_FIGURES[name] ?? FIGURES[name])?.(scenario, path, time)
  if (!text) return null
  // A line breaks between two figures rather than within one.
  const figures = text.split(/(?<=; )/).map((figure) => <span key={figure}>{figure}</span>)
  return <p className="row-figure">{figures}</p>
}

export function Help({ text, children }: { text: string | undefined; children: ReactNode }): ReactNode {
  const label = <span className="row-label prose">{children}</span>
  return text ? (
    <Tooltip content={text} side="left">
      {label}
    </Tooltip>
  ) : (
    label
  )
}

type Props = {
  scenario: Scenario
  /** The fields that the row edits. Its figure is the first one's. */
  paths: readonly FieldPath[]
  title: string
  help?: string
  /** Puts the control under its label, across the whole width. */
  wide?: boolean
  /** Small buttons at the end of a wide row's label. */
  actions?: ReactNode
  children: ReactNode
}

export function Row({ scenario, paths, title, help, wide, actions, children }: Props): ReactNode {
  return (
    <div className="row" data-wide={wide} data-field={paths.map(markOf).join(' ')}>
      <Help text={help}>{title}</Help>
      <div className="row-control">{children}</div>
      {actions && <div className="row-actions">{actions}</div>}
      {paths.length > 0 && <Figure scenario={scenario} path={paths[0]} />}
      <FieldProblems paths={paths} />
    </div>
  )
}

type SectionProps = { title: string; help?: string; path?: FieldPath; control?: ReactNode; children?: ReactNode }

export function Section({ title, help, path, control, children }: SectionProps): ReactNode {
  return (
    <fieldset className="section" aria-label={title} data-field={path && markOf(path)}>
      <div className="section-head">
        <Help text={help}>{title}</Help>
        {control}
      </div>
      {path && <FieldProblems paths={[path]} exact />}
      {children}
    </fieldset>
  )
}
