// The few globals that Node and every browser share. The engine may use these and no others.

declare class TextDecoder {
  constructor(encoding?: string, options?: { fatal?: boolean; ignoreBOM?: boolean })
  decode(bytes: Uint8Array): string
}

declare class TextEncoder {
  encode(text: string): Uint8Array<ArrayBuffer>
}

declare function atob(base64: string): string

declare function btoa(bytes: string): string

declare function structuredClone<T>(value: T): T

declare function setTimeout(callback: () => void, milliseconds?: number): unknown
