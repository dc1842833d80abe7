export interface Decoded {
  /** Without byte-order mark. */
  text: string
  /** What to tell the user, where the encoding was a guess. */
  note?: string
  /** Gives the bytes of an edited text, in the same encoding and with the same mark. */
  encode(text: string): Promise<Buffer>
}
