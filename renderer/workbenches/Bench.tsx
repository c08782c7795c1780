// What the workbenches share: plots and figures over the timeline, and fields where the inspector stands.
import type { ReactNode } from 'react'
import { type Item, labelOf, useScenario } from '../document'
import { ItemIcon } from '../frame/ItemIcon'
import type { FeedState } from '../results/feed'
import { Timeline } from '../timeline/Timeline'
import { Boundary, EmptyState, Notice, Split, sentence } from '../ui'
import './workbenches.css'

type BenchProps = {
  /** What the fields belong to. */
  item: Item
  fields: ReactNode
  /** The bar over the plots. */
  controls: ReactNode
  children: ReactNode
}

export function Bench({ item, fields, controls, children }: BenchProps): ReactNode {
  const scenario = useScenario()
  const panel = (
    <section className="pane region" aria-label="Fields">
      <div className="bar inspector-head">
        <ItemIcon scenario={scenario} item={item} />
        <h2 className="truncate">{labelOf(scenario, item)}</h2>
      </div>
      <div className="inspector-body bench-fields">
        <Boundary name="Fields">{fields}</Boundary>
      </div>
    </section>
  )
  return (
    <Split name="fields" edge="right" size={innerWidth > 1600 ? 380 : 324} minSize={300} panel={panel}>
      <section className="pane region" aria-label="Plots">
        <div className="bar bench-bar">{controls}</div>
        <Boundary name="Plots">{children}</Boundary>
      </section>
      <Timeline />
    </Split>
  )
}

/** A control in the bar, after its name. */
export function Labelled({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <div className="bench-control">
      <span className="muted">{name}</span>
      {children}
    </div>
  )
}

export type Figure = { name: string; value: string; note?: string; help?: string }

type ResultProps = {
  /** Left out where the results are worked out at once. */
  feed?: FeedState<unknown>
  /** Why what is drawn is not of the scenario as it stands, besides the feed's own error. */
  fault?: string
  figures?: readonly (Figure | false | undefined)[]
  /** Names the arrangement of the plots. */
  layout?: string
  notice?: ReactNode
  /** Nothing until the first answer has come. */
  children: ReactNode
}

const SETTLED: FeedState<unknown> = { busy: false, slow: false }

export function Results({
  feed = SETTLED,
  fault = feed.error,
  figures = [],
  layout,
  notice,
  children,
}: ResultProps): ReactNode {
  if (!children && fault) return <EmptyState title="Nothing to draw">{sentence(fault)}.</EmptyState>
  return (
    <div
      className="pane results"
      aria-busy={feed.busy || !children}
      data-slow={feed.slow}
      data-stale={fault !== undefined}
    >
      {fault ? <Notice tone="warning">Out of date: {fault}.</Notice> : notice}
      {children ? (
        <>
          <dl className="bench-figures">
            {figures.map(
              (figure) =>
                figure && (
                  <div key={figure.name} title={figure.help} data-figure={figure.name}>
                    <dt className="truncate">{figure.name}</dt>
                    <dd>
                      <b>{figure.value}</b> <span>{figure.note}</span>
                    </dd>
                  </div>
                ),
            )}
          </dl>
          <div className="bench-plots" data-layout={layout}>
            {children}
          </div>
        </>
      ) : (
        feed.slow && <EmptyState title="Working it out…" />
      )}
    </div>
  )
}
