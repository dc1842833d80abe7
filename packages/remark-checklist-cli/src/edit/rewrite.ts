import type {EditedFile} from 'checklist-project/edit'
import {editFiles} from 'checklist-project/internal/write'
import type {Run} from '../output/run.js'
import {print, printRaw} from '../output/terminal.js'

/** Change the text of one file while it is locked. The result for standard input goes to standard output. */
export async function rewriteFile(
  input: Parameters<typeof editFiles>[0][number],
  {settings}: Run,
  edit: (text: string) => string | Promise<string>
): Promise<void> {
  const [rewrite] = await editFiles([input], settings, async ([text = '']) => [await edit(text)])
  if (rewrite && !input.path) printEdited(rewrite.after)
}

export function printEdited({text, bytes}: EditedFile['after']): void {
  if (process.stdout.isTTY) print(text)
  else printRaw(bytes)
}
