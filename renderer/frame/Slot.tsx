import { type ComponentType, createElement, Fragment, type ReactNode } from 'react'

/** Renders what the features put in one place, in their order. */
export function Slot<P extends object>({ of, props }: { of: readonly ComponentType<P>[]; props?: P }): ReactNode {
  return createElement(Fragment, null, ...of.map((component) => createElement(component, props)))
}
