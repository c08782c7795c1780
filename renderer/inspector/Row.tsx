import type { ReactNode } from 'react'
import type { FieldPath } from '../../core/errors'
import type { Scenario } from '../../core/schema'
import { useChoice, useClock, useSiteChoice } from '../document'
import { Tooltip } from '../ui'
import { FieldProblems } from './FieldProblems'
import { FIGURES, TIMED_FIGURES } from './figures'
import { fieldNameAt } from './spec'

/** The value of `data-field` by which a problem finds its way to a field. */
export function markOf(path: FieldPath): string {
  return path.join('.')
}

function Figure({ scenario, path }: { scenario: Scenario; path: FieldPath }): ReactNode {
  const name = fieldNameAt(path)
  const time = useClock((clock) => (name in TIMED_FIGURES ? clock.time : 0))
  useSiteChoice()
  useChoice((choice) => choice.link)
  const text = (TIMED_FIGURES[name] ?? FIGURES[name])?.(scenario, path, time)
  if (!text) return null
  // A line breaks between two figures rather than within one, and never between a number and its unit.
  const figures = text
    .split(/(?<=; )/)
    .map((figure) => <span key={figure}>{figure.replace(/(?<=\d) /g, '\u00a0')}</span>)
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
  /** Puts the figure beside a control that needs little room. */
  narrow?: boolean
  /** Leaves the figure and the problems to another row that edits the same field. */
  quiet?: boolean
  /** Small buttons at the end of a wide row's label. */
  actions?: ReactNode
  children: ReactNode
}

export function Row({ scenario, paths, title, help, wide, narrow, quiet, actions, children }: Props): ReactNode {
  return (
    <div className="row" data-wide={wide} data-narrow={narrow} data-field={paths.map(markOf).join(' ')}>
      <Help text={help}>{title}</Help>
      <div className="row-control">{children}</div>
      {actions && <div className="row-actions">{actions}</div>}
      {paths.length > 0 && !quiet && <Figure scenario={scenario} path={paths[0]} />}
      {!quiet && <FieldProblems paths={paths} />}
    </div>
  )
}

type ColumnsProps = Pick<Props, 'scenario' | 'paths' | 'children'> & {
  columns: readonly { title: string; help: string }[]
}

/** Fields side by side, each under its own label. */
export function ColumnsRow({ scenario, paths, columns, children }: ColumnsProps): ReactNode {
  const style = { gridTemplateColumns: `repeat(${columns.length}, 1fr)` }
  return (
    <div className="row" data-wide data-field={paths.map(markOf).join(' ')}>
      <div className="tuple column-labels" style={style}>
        {columns.map(({ title, help }) => (
          <Help key={title} text={help}>
            {title}
          </Help>
        ))}
      </div>
      <div className="row-control">
        <div className="tuple" style={style}>
          {children}
        </div>
      </div>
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
