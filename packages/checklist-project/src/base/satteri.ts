// Naming the two functions lets a bundler drop the rest of the library, which it must keep for a plain `require`.
export {markdownToMdast, mdxToMdast} from 'satteri'
