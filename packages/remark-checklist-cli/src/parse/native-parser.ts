// A module of its own, so that the bundle holds only these, and a binary that does not load fails only this import.
export {markdownToMdast, mdxToMdast} from 'satteri'
