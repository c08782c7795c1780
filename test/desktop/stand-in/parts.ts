// How the compiler holds the stand-in to electron.d.ts.
import { EventEmitter } from 'node:events'
import type { Event } from 'electron'

/** Some members of an Electron type, each with its declared type, and its events. To read any other member throws. */
export function part<Whole extends object>(members: Partial<Whole>): Whole {
  return new Proxy(Object.assign(new EventEmitter(), members), {
    get(target, name) {
      if (typeof name === 'symbol' || name === 'then' || name in target) return Reflect.get(target, name)
      throw new Error(`the stand-in for Electron has no ${name}`)
    },
  }) as unknown as Whole
}

/** Compiles only if the target declares the event, with arguments of these types. */
export function emit<const Name extends string, Args extends unknown[]>(
  target: NoInfer<{ on(name: Name, listener: (...args: Args) => void): unknown }> & NodeJS.EventEmitter,
  name: Name,
  ...args: Args
): void {
  const emitter: NodeJS.EventEmitter = target
  emitter.emit(name, ...args)
}

export function newEvent(): Event {
  const event = {
    defaultPrevented: false,
    preventDefault() {
      event.defaultPrevented = true
    },
  }
  return event
}
