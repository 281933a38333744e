// One platoon at one bridge.
import { placeOnCurve } from './curves.js';
import { h } from './dom.js';
import { elevation } from './elevation.js';
import * as format from './format.js';
import { icon, state, toneOf, verdictBadge } from './icons.js';
import { facts, linkTo, note, table } from './parts.js';
import { nowMs } from './store.js';
import { limit, STATES, weighing } from './words.js';

const LEAST_HEADWAY_M = 1.6;

function headline({ verdict, headway_m: headwayM }) {
  const words = { stop: 'do not cross', unknown: 'do not cross as a platoon' }[verdict] ?? `keep at least ${format.headway(headwayM)}`;
  return `${format.capital(verdict)}: ${words}`;
}

function cause(advice) {
  if (advice.reason) {
    return format.sentence(advice.reason);
  }

  return advice.headway_m <= LEAST_HEADWAY_M ? 'The bridge can carry them at the least gap.' : advice.governs && `${limit(advice.governs)} sets the limit.`;
}

function voices(detail) {
  return detail.voices.length > 1 && [
    h('h3', null, `${detail.voices.length} units advise it, and the stricter holds`),
    table([['Unit'], ['Verdict'], ['Keep', 'number'], ['State']], detail.voices.map(voice =>
      [linkTo('units', voice.unit), verdictBadge(voice.verdict), format.headway(voice.headway_m), STATES[voice.state][0]])),
  ];
}

function lateness({ advice, live }) {
  if (advice.came_late) {
    const outcome = advice.reachable_gap_m == null
      ? 'Too little road is left to open the gaps.'
      : `The advice came late. If it obeys, the platoon can reach only ${format.gap(advice.reachable_gap_m)} by the bridge.`;
    return h('p', null, state('warning', outcome));
  }

  return live && advice.late && advice.headway_m != null && h('p', null, state('warning', 'It was told in time, but now has too little road left to open the gaps.'));
}

function approach(detail) {
  const { advice, reported_headway_m: reportedM } = detail;
  const [low, high] = advice.avoid_speed_mps;
  const isClose = reportedM < advice.headway_m;
  return detail.live ? [
    ['Distance', advice.distance_m != null && (advice.distance_m > 0 ? `${format.distance(advice.distance_m)} to go` : 'At the bridge')],
    ['Needs', advice.road_needed_m > 0 && `${format.distance(advice.road_needed_m)} of road to open the gaps`],
    ['Speed', detail.speed_mps != null && format.speed(detail.speed_mps)],
    ['Reports', reportedM != null && (isClose ? state('warning', `${format.gap(reportedM)}, less than advised`) : `A headway of ${format.gap(reportedM)}`)],
    ['Avoid', high != null && `${format.speed(low, Math.floor)} to ${format.speed(high, Math.ceil)}, which would shake the bridge`],
    ['Expires', `In ${format.duration(advice.expires_ms - nowMs())}`],
  ] : [];
}

export function advisoryDetail(detail) {
  const { advice, trucks } = detail;
  const [, stateIcon, meaning] = STATES[detail.state];
  const tone = detail.live ? toneOf(advice.verdict) : 'muted';
  const others = advice.gross_kg.length - trucks.length;
  const curve = placeOnCurve(detail);
  return {
    title: detail.platoon,
    subtitle: ['at ', linkTo('bridges', detail.bridge, format.bridgeName(detail.bridge))],
    body: [
      h('div', { class: `verdict ${tone}` },
        icon(advice.verdict, tone),
        h('p', null, !detail.live && h('small', null, 'No longer in force. It was:'), h('b', null, headline(advice)), cause(advice))),
      h('p', null, state(stateIcon, meaning)),
      lateness(detail),
      advice.notice && note(format.sentence(advice.notice)),
      voices(detail),
      h('h3', null, 'On the bridge'),
      trucks.length > 0 ? elevation(detail) : note('No message gives the axles of these trucks.'),
      trucks.length > 0 && others > 0 && note(`They are judged together with ${format.plural(others, 'other truck')} close by.`),
      curve && [h('h3', null, 'On the bridge’s curve'), curve],
      h('h3', null, 'Details'),
      facts(
        ...approach(detail),
        ['Trucks', advice.gross_kg.map(kg => kg == null ? 'not read' : format.weight(kg)).join(', ')],
        ['Weights', advice.weight_source && `${format.capital(advice.weight_source.replace(/^wim-type-(i+)$/, (_, type) => `WIM of type ${type.toUpperCase()}`))}${advice.lane == null ? '' : `, measured in lane ${advice.lane}`}`],
        ['Weighing', advice.weighing === 'missed' ? state('warning', weighing(advice.weighing)) : weighing(advice.weighing)],
        ['Other trucks', advice.others_seen != null && (advice.others_seen ? 'The unit also sees trucks that do not report' : 'The unit cannot see trucks that do not report')],
        ['Flags', advice.flags.join(', ')],
        ['Basis', advice.basis && `${format.capital(advice.basis)}, by ${advice.method === 'exact' ? 'exact analysis' : 'table'}`],
        ['Not checked', format.capital(advice.unchecked.join('; '))],
        ['Unit', [linkTo('units', advice.unit), advice.bundle != null && `, with bundle ${advice.bundle}`]],
        ['Advisory', advice.id]),
    ],
  };
}
