/** An edit that was not made, with a message that already names its file. */
export class Refusal extends Error {
  /** `1` if a task does not have the state that `--if-state` asks for, which is an answer and not a mistake. */
  readonly exitCode: 1 | 2

  constructor(exitCode: 1 | 2, message: string) {
    super(message)
    this.exitCode = exitCode
  }
}
