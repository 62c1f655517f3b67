import { expect, it } from 'vitest';
import { GPS_L1_L2_PLANS, plansWithin } from '../../lib/arcs/signal-plans.js';

it('a plan keeps the signals that are present, in its own order, whatever was asked before', () => {
  const phasesWithin = (present) => plansWithin(GPS_L1_L2_PLANS, present).map(({ phase1, phase2 }) => [phase1, phase2]);
  expect(phasesWithin(['L2X', 'L2W', 'L1C', 'L5Q'])).toEqual([[['L1C'], ['L2W', 'L2X']]]);
  expect(phasesWithin(['L1', 'L2'])).toEqual([[['L1'], ['L2']]]);
  expect(phasesWithin(['L1,L2'])).toEqual([[[], []]]);
});
