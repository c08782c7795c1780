import type { ReactNode } from 'react'
import { clamp } from '../../core/math/scalar'
import { useLink } from '../document'
import { CommandButton } from '../frame/CommandControls'
import { isOffered, slot } from '../frame/features'
import { LinkChooser } from '../frame/LinkChooser'
import { useRoom } from '../frame/room'
import { showTab, useView } from '../frame/view'
import { Inspector } from '../inspector/Inspector'
import { Outline } from '../outline/Outline'
import { Timeline } from '../timeline/Timeline'
import { Boundary, Split, TabbedPane } from '../ui'
import { SceneHint } from './Adding'

function Region({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <section className="pane region" aria-label={name}>
      <Boundary name={name}>{children}</Boundary>
    </section>
  )
}

function BottomTabs(): ReactNode {
  const link = useLink()
  const tabs = slot('tabs')
    .flat()
    .filter((tab) => isOffered(tab, link))
  const wanted = useView((state) => state.tab)
  const tab = tabs.find(({ id }) => id === wanted) ?? tabs.find(({ initial }) => initial) ?? tabs[0]
  if (!tab) return null
  const options = tabs.map(({ id, label, badge: Badge }) => ({
    value: id,
    label: (
      <>
        {label}
        {Badge && <Badge />}
      </>
    ),
  }))
  return (
    <TabbedPane
      label="Results"
      value={tab.id}
      options={options}
      onChange={showTab}
      before={<LinkChooser />}
      after={
        <>
          {tab.controls && <tab.controls />}
          <CommandButton id="results.enlarge" />
        </>
      }
    >
      <Boundary name={tab.label}>
        <tab.component />
      </Boundary>
    </TabbedPane>
  )
}

/** Panels start in proportion to the window, within what suits their content. */
function share(of: number, fraction: number, least: number, most: number): number {
  return Math.round(clamp(of * fraction, least, most))
}

export function ScenePage(): ReactNode {
  const enlarged = useView((state) => state.enlarged)
  const tall = useRoom((room) => room.tall)
  const [Scene] = slot('scene')
  const [SidePanel] = slot('sidePanel')
  const side = SidePanel && (
    <Region name="Explanation">
      <SidePanel />
    </Region>
  )
  const bottom = (
    <Split name="explanation" edge="right" size={share(innerWidth, 0.28, 360, 520)} minSize={280} panel={side}>
      <Region name="Results">
        <BottomTabs />
      </Region>
    </Split>
  )
  return (
    <Split
      name="results"
      edge="bottom"
      size={share(innerHeight, 0.35, 200, 420)}
      minSize={120}
      enlargedTo={enlarged ? Number.MAX_SAFE_INTEGER : tall ? share(innerHeight, 0.62, 200, 640) : undefined}
      panel={bottom}
    >
      <Split
        name="inspector"
        edge="right"
        size={share(innerWidth, 0.2, 324, 380)}
        minSize={300}
        panel={
          <Region name="Inspector">
            <Inspector />
          </Region>
        }
      >
        <Split
          name="outline"
          edge="left"
          size={share(innerWidth, 0.14, 210, 280)}
          minSize={140}
          panel={
            <Region name="Outline">
              <Outline />
            </Region>
          }
        >
          <Region name="Scene">
            {Scene && <Scene />}
            <SceneHint />
          </Region>
          <Timeline />
        </Split>
      </Split>
    </Split>
  )
}
