import type {TextProblem} from 'checklist-format'
import type {Processor} from 'unified'
import type {VFile} from 'vfile'

type Message = VFile['messages'][number]

export interface Reported {
  /** Includes the problems that are off or silenced. */
  problems: readonly TextProblem[]
  messages: readonly Message[]
}

/**
 * `remark-lint` drops messages that point into text with no position, as it takes that text for generated. But GFM
 * also removes the position of text beside an e-mail address. So a message points at the start of its block while
 * `remark-lint` filters, and `reconcile` moves it back.
 */
export function moveToBlockStart(message: Message): void {
  const inner = message.ancestors?.at(-1)
  if (!inner || !('children' in inner)) return
  const start = message.ancestors?.findLast(({type}) => type === 'listItem')?.position?.start ?? inner.position?.start
  if (start && inner.type !== 'root') Object.assign(message, {line: start.line, column: start.column})
}

/** After all lint rules have run, restore the places of our messages and drop the duplicates that other rules gave. */
export function reconcile(this: Processor, reportedFor: (file: VFile) => Reported | undefined): undefined {
  // `remark-lint` has added its filter to the end of the processor by now, so this transformer runs after it.
  this.use(() => (_: unknown, file: VFile) => {
    const {problems = [], messages = []} = reportedFor(file) ?? {}
    const offsets = new Set(problems.map(({place}) => startOf(place)?.offset))
    for (const message of messages) {
      const start = startOf(message.place)
      if (start) Object.assign(message, {line: start.line, column: start.column})
    }
    // To `no-undefined-references`, a malformed field or box looks like a broken link. One message is enough.
    file.messages = file.messages.filter(
      ({ruleId, place}) => ruleId !== 'no-undefined-references' || !offsets.has(startOf(place)?.offset)
    )
  })
}

function startOf(place: Message['place']): {line: number; column: number; offset?: number | undefined} | undefined {
  return place && 'start' in place ? place.start : place
}
