import assert from 'node:assert/strict';
import { junit, summary } from '../../../src/lab/runner/report';
import { deviceDown, fileName } from '../../../src/lab/runner/results';

describe('the lab report', () => {
  const awkward = {
    device: 'LG 55" <C1> & co',
    journey: 'plays | pauses',
    outcome: 'failed',
    error: '\u001b[31mSaw <b>\u0000\ud800\u001b[0m\nand ]]> more',
  } as const;

  it('keeps names and messages as text in JUnit XML', () => {
    const [, , , testCase, rest] = junit([awkward]).split('\n');
    assert.equal(
      `${testCase.trim()}\n${rest}`,
      '<testcase classname="LG 55&#34; &#60;C1&#62; &#38; co" name="plays | pauses" time="0.000">' +
        '<failure message="Saw &#60;b&#62;">Saw &#60;b&#62;\nand ]]&#62; more</failure></testcase>',
    );
  });

  it('keeps them as text in the table', () => {
    const [head, , row] = summary([awkward]).split('\n');
    assert.equal(head, '| Journey         | LG 55" \\<C1> & co |');
    assert.equal(row, '| plays \\| pauses | FAIL              |');
  });

  it('tells a journey that did not run from one on a device that is down', () => {
    const text = summary([
      { device: 'A', journey: 'one', outcome: 'passed' },
      { device: 'B', journey: 'two', outcome: 'skipped' },
      deviceDown('C', 'No route'),
    ]);
    assert.deepEqual(text.replace(/ +/g, ' ').split('\n').slice(2), [
      '| one | pass | - | DOWN |',
      '| two | - | skip | DOWN |',
      '',
      '- C: starts a session: No route',
      '',
    ]);
  });

  it('shows the failure when two journeys share a title', () => {
    const same = { device: 'A', journey: 'one' };
    assert.match(
      summary([
        { ...same, outcome: 'passed' },
        { ...same, outcome: 'failed' },
      ]),
      /\| FAIL/,
    );
  });

  it("keeps a device's files inside its folder, whatever it is called", () => {
    assert.deepEqual(['../Salon: Télé', '..'].map(fileName), ['salon-télé', 'unnamed']);
  });
});
