// The part of saxen that is used. The package has no types of its own.
declare module 'saxen' {
  type Decode = (text: string) => string
  type Context = () => { line: number }

  export class Parser {
    on(event: 'openTag', handle: (name: string, attributes: () => Record<string, string>, decode: Decode) => void): void
    on(event: 'closeTag', handle: () => void): void
    on(event: 'text', handle: (text: string, decode: Decode) => void): void
    on(event: 'cdata' | 'attention', handle: (text: string) => void): void
    on(event: 'error' | 'warn', handle: (error: Error, context: Context) => void): void
    write(piece: string): void
    end(): void
  }
}
