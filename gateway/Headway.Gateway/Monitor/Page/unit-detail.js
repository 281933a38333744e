// One unit: its health, bundle, latency and sources.
import { h } from './dom.js';
import * as format from './format.js';
import { state, verdictBadge } from './icons.js';
import { bridgeLink, bridgesOf, facts, joined, note, table, unitHealth } from './parts.js';
import { nowMs, store } from './store.js';
import { traffic } from './words.js';

const problem = text => text && state('warning', format.sentence(text));

function source({ name, state: health, problem: why, read, rejected, rejected_by_reason: reasons, flagged_by_rule: flags }, isReporting) {
  const counts = (heading, rows) => rows.length > 0 && table([[heading], ['Records', 'number']], rows.map(row => [row.reason, format.number(row.times)]));
  const iconName = health === 'ok' ? 'ok' : health === 'down' ? 'offline' : 'waiting';
  return [
    h('div', { class: 'beside' }, h('h3', null, `Source: ${name}`), isReporting && state(iconName, health === 'ok' ? 'Receiving' : format.capital(health ?? 'not known'))),
    h('p', null, `${format.number(read)} read, ${format.number(rejected)} rejected.`),
    why && note(format.sentence(why)),
    counts('Rejected because', reasons),
    counts('Used, but flagged', flags),
  ];
}

function validity(untilMs) {
  const leftMs = untilMs - nowMs();
  return untilMs != null && `${format.day(untilMs)} (${leftMs > 0 ? `in ${format.duration(leftMs)}` : 'expired'})`;
}

function delivery(telemetry) {
  return !telemetry ? note('No telemetry has come from it yet.') : facts(
    ['Latency', telemetry.latency_p50_ms == null ? 'No advisory yet' : `${format.latency(telemetry.latency_p50_ms)} median, 99% within ${format.latency(telemetry.latency_p99_ms)}`],
    ['Advisories', format.number(telemetry.advisories)],
    ['Crossings', format.number(telemetry.crossings)],
    ['Queued', format.number(telemetry.queued)],
    ['Undelivered', format.number(telemetry.undelivered)]);
}

export function unitDetail({ status, telemetry, heard_ms: heardMs, id_problem: idProblem }, id) {
  const row = store.units.get(id);
  const sign = row?.reporting && status.showing;
  return {
    title: id,
    subtitle: `${format.capital(`${status.mode ?? ''} unit`.trim())}${status.version ? `, version ${status.version}` : ''}`,
    body: [
      facts(
        ['Health', row && unitHealth(row)],
        ['Last heard', heardMs == null ? 'Before this monitor started' : format.ago(heardMs)],
        ['Bridges', row?.bridges && joined(bridgesOf(row).map(bridgeLink), ', ')],
        ['Platoon', row?.platoon],
        ['Sign shows', sign && [verdictBadge(sign.verdict), ' ', sign.headway_m == null ? sign.reason : format.headway(sign.headway_m)]],
        ['Outages', status.outages > 0 && `${format.number(status.outages)} of its link to the broker`],
        ['Clock', problem(status.clock_problem)],
        ['Id', problem(idProblem)],
        ['Disk', problem(status.disk_problem)]),
      h('h3', null, 'Bundle'),
      facts(
        ['Serial', `${status.bundle ?? 'It has none'}`],
        ['Valid until', validity(status.bundle_valid_until_ms)],
        ['Assumes', status.traffic && format.capital(traffic(status.traffic))],
        ['Method', status.method && format.capital(status.method)],
        ['Problem', problem(status.bundle_problem)],
        ['Last update', problem(status.update_problem)]),
      h('h3', null, 'Since it started'),
      delivery(telemetry),
      status.sources.map(each => source(each, row?.reporting)),
    ],
  };
}
