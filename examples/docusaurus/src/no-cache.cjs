module.exports = function noCache(source) {
  this.cacheable(false)
  return source
}
