const { availableParallelism } = require('node:os');

module.exports = {
  // This only ends a test that hangs. A busy machine makes every test ten times slower, which is no failure.
  timeout: 600_000,
  slow: 5000,
  exit: true,
  reporter: 'spec',
  require: ['test/support/spare-threads.js', 'test/support/cheap-passwords.js'],
  'node-option': ['enable-source-maps'],
  // With --parallel: one more than the cores, because tests also wait. MySQL has connections enough for six.
  jobs: Math.min(availableParallelism() + 1, 6),
};
