/** Ends the run with one plain line of totals over all browsers. A file that could not run counts as a failure. */
export function totalsReporter() {
  const testsOf = (suite) => (suite ? [...suite.tests, ...suite.suites.flatMap(testsOf)] : []);
  return {
    onTestRunFinished({ sessions }) {
      const tests = sessions.flatMap(({ testResults }) => testsOf(testResults));
      const passed = tests.filter((test) => test.passed).length;
      const skipped = tests.filter((test) => test.skipped).length;
      const failed = tests.length - passed - skipped + sessions.filter(({ errors }) => errors.length).length;
      const line = `${passed} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ''}`;
      process.once('exit', () => console.log(line));
    },
  };
}
