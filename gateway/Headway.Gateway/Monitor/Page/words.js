// What the names in messages mean to an operator.
import { capital } from './format.js';

/** From mildest to strictest. */
export const VERDICTS = ['proceed', 'separate', 'unknown', 'stop'];

/** For each state of an advisory: its name, its icon, and what it means. */
export const STATES = {
  waiting: ['Sent', 'waiting', 'The platoon has not answered yet.'],
  acknowledged: ['Accepted', 'ok', 'The platoon has answered, and accepts it.'],
  unanswered: ['No answer', 'warning', 'The platoon has not acknowledged it for over 10 s.'],
  refused: ['Refused', 'warning', 'The platoon did not accept it.'],
  sign: ['Sign only', 'waiting', 'These trucks have no radio, so only a roadside sign can tell them.'],
  onboard: ['In the cab', 'ok', 'It comes from the platoon’s own unit.'],
  crossed: ['Crossed', 'done', 'The platoon has reported from beyond the bridge.'],
  presumed: ['Likely crossed', 'done', 'The trucks should be past the bridge by now, but were not seen there.'],
  expired: ['Expired', 'done', 'It was not renewed. No live advisory means unknown.'],
};

const ALARMS = new Map([
  ['stop', 'Advised to stop'],
  ['stop-ignored', 'Stop ignored'],
  ['too-close', 'Headway not kept'],
  ['under-declared', 'Weight mismatch'],
  ['late-advice', 'Advice came late'],
  ['weighing-missed', 'Not weighed'],
  ['unanswered', 'Advisory not answered'],
  ['refused', 'Advisory refused'],
  ['unit-offline', 'Unit offline'],
  ['unit-stale', 'Unit gone quiet'],
  ['unit-clock', 'Clock wrong'],
  ['unit-id', 'Two units, one id'],
  ['source-silent', 'Source silent'],
  ['source-down', 'Source down'],
  ['source-unreadable', 'Source unreadable'],
  ['bundle-expiring', 'Bundle near expiry'],
  ['bundle-unusable', 'Bundle unusable'],
  ['bundle-refused', 'Bundle update refused'],
  ['disk-problem', 'Disk problem'],
  ['broker-lost', 'Broker lost'],
  ['monitor-full', 'Monitor overloaded'],
]);

const LIMITS = new Map([
  ['strength-i', 'Girder strength'],
  ['service-i', 'Stress in the strands'],
  ['service-ii', 'Yield of the steel'],
  ['service-iii', 'Tension in the concrete'],
]);

const TRAFFIC = new Map([
  ['alone', 'no other trucks on the bridge'],
  ['side-by-side', 'a second platoon alongside'],
  ['adjacent', 'routine traffic in the next lane'],
]);

const WEIGHINGS = new Map([
  ['matched', 'A scale weighed these trucks'],
  ['possible', 'A scale weighed trucks that may be these'],
  ['missed', 'They passed a working scale and were not weighed'],
]);

export const weighing = name => WEIGHINGS.get(name) ?? name;

export const alarmTitle = kind => ALARMS.get(kind) ?? capital(kind);

export function limit(governs) {
  const words = LIMITS.get(governs.split(' ')[0]);
  return words ? `${words} (${governs})` : governs;
}

export const traffic = name => TRAFFIC.get(name) ?? name;

export const truckClass = name => name === 'nrl' ? 'notional rating truck' : name;
