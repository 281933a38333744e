// The four lists. Each draws only its first rows, however many there are.
import { alarmIcon, subjectOf } from './attention.js';
import { h } from './dom.js';
import * as format from './format.js';
import { state, verdictBadge } from './icons.js';
import { bridgesOf, cells, csvLink, empty, headings, hrefOf, more, unitHealth } from './parts.js';
import { store } from './store.js';
import { alarmTitle, STATES, VERDICTS } from './words.js';

const byName = new Intl.Collator('en-US', { numeric: true }).compare;
const small = (text, kind) => h('small', { class: kind }, text);
const link = (list, id, text = id) => h('a', { href: hrefOf(list, id), title: text }, text);
const stateOf = row => state(STATES[row.state][1], STATES[row.state][0]);

export const LISTS = {
  advisories: {
    title: 'Advisories',
    count: () => [...store.advisories.values()].filter(row => row.live).length,
    none: 'A platoon is advised when it comes near a bridge.',
    columns: [['Verdict', 'medium'], ['Keep', 'narrow number'], ['Platoon'], ['Bridge', 'optional'], ['State', 'medium optional']],
    order: (a, b) => b.live - a.live || (a.live && VERDICTS.indexOf(b.verdict) - VERDICTS.indexOf(a.verdict)) || b.first_ms - a.first_ms,
    text: row => [row.id, format.bridgeName(row.bridge), row.verdict, STATES[row.state][0]],
    isEnded: row => !row.live,
    cells: row => [
      [verdictBadge(row.verdict, row.live), small(STATES[row.state][0], 'if-narrow')],
      [h('b', null, format.headway(row.headway_m)), row.came_late && small('told late')],
      [link('advisories', row.id, row.platoon), small(trucksOf(row), 'optional'), small(format.shortBridgeName(row.bridge), 'if-narrow')],
      [format.shortBridgeName(row.bridge), small(row.bridge)],
      [stateOf(row), row.units > 1 && small(`from ${row.units} units`)],
    ],
  },
  bridges: {
    title: 'Bridges',
    count: () => store.bridges.size,
    none: 'A roadside unit names its bridges when it connects.',
    columns: [['Bridge'], ['Length', 'medium number optional'], ['Crossings', 'medium number']],
    order: (a, b) => byName(a.id, b.id),
    text: row => [row.id, row.name],
    cells: row => [[link('bridges', row.id, format.bridgeName(row.id)), small(row.id)], format.length(row.length_m), format.number(row.crossings)],
    after: () => h('div', { class: 'more' }, csvLink(null, 'Export all crossings as CSV')),
  },
  units: {
    title: 'Units',
    count: () => store.units.size,
    none: 'A unit appears when it connects to this broker.',
    columns: [['Unit'], ['Health', 'wide'], ['Bundle', 'medium number optional'], ['Latency', 'narrow number optional'], ['Rejected', 'narrow number optional']],
    order: (a, b) => a.reporting - b.reporting || !a.problem - !b.problem || byName(a.id, b.id),
    text: row => [row.id, row.mode, row.problem ? alarmTitle(row.problem) : 'healthy', placeOf(row)],
    cells: row => [[link('units', row.id), small(placeOf(row))], unitHealth(row), row.bundle ?? '–', format.latency(row.latency_p99_ms), format.number(row.rejected)],
  },
  alarms: {
    title: 'Alarm log',
    none: 'Alarms stay here after they have been acknowledged.',
    columns: [['Alarm', 'wraps'], ['About', 'wraps'], ['Raised', 'medium wraps optional']],
    order: (a, b) => b.last_ms - a.last_ms || b.id - a.id,
    text: row => [alarmTitle(row.kind), row.unit, row.platoon, row.bridge, row.bridge && format.bridgeName(row.bridge), row.acknowledged_by],
    cells: row => [
      [state(alarmIcon(row), alarmTitle(row.kind)), small(acknowledgement(row))],
      [subjectOf(row), small(format.sentence(row.detail)), small(format.time(row.last_ms), 'if-narrow')],
      [format.time(row.last_ms), row.platoon && small(`by ${[row.unit, row.also_unit].filter(Boolean).join(', ')}`)],
    ],
  },
};

function trucksOf(row) {
  const heaviest = row.heaviest_kg == null ? '' : `, ${row.trucks > 1 ? 'max ' : ''}${format.weight(row.heaviest_kg)}`;
  return format.plural(row.trucks, 'truck') + heaviest;
}

function placeOf(unit) {
  const bridges = bridgesOf(unit);
  const place = unit.platoon ?? (bridges.length > 1 ? 'several bridges' : bridges.map(format.shortBridgeName)[0]);
  return [unit.mode, place].filter(Boolean).join(' · ');
}

function acknowledgement(alarm) {
  return alarm.acknowledged_ms ? `Acknowledged ${alarm.acknowledged_by ? `by ${alarm.acknowledged_by} ` : ''}at ${format.time(alarm.acknowledged_ms)}` : 'Not acknowledged';
}

export function tabs(current) {
  return Object.entries(LISTS).map(([name, { title, count }]) =>
    h('a', { href: `#${name}`, 'aria-current': name === current && 'page' }, title, count && small(format.number(count()))));
}

export function list(name, chosen, filter, most) {
  const kind = LISTS[name];
  const wanted = filter.trim().toLowerCase();
  const rows = [...store[name].values()].filter(row => !wanted || kind.text(row).join('\n').toLowerCase().includes(wanted)).sort(kind.order);
  if (rows.length === 0) {
    return wanted ? empty(null, 'Nothing matches the filter', '') : empty(null, `No ${name}`, kind.none);
  }

  const line = row => h('tr',
    { 'data-key': row.id, 'data-href': name !== 'alarms' && hrefOf(name, row.id), class: `${row.id === chosen ? 'chosen' : ''} ${kind.isEnded?.(row) ? 'ended' : ''}` },
    cells(kind.columns, kind.cells(row)));
  return [
    h('table', { 'data-key': name, 'aria-label': kind.title }, headings(kind.columns), h('tbody', null, rows.slice(0, most).map(line))),
    more('rows', Math.min(most, rows.length), rows.length),
    kind.after?.(),
  ];
}
