import type { Design } from '../../design/design.ts';
import { CrossedNetwork } from '../../model/network/crossed.ts';
import { NetworkModel } from '../../model/network/network.ts';
import type { Bench, Driver, Setting } from '../bench.ts';
import { loneResets } from '../lone-resets.ts';
import { StreamDriver } from '../streams/driver.ts';
import { mirror } from '../streams/mirror.ts';
import { StreamScoreboard } from '../streams/scoreboard.ts';
import { domainsOf, type StreamShape } from '../streams/shape.ts';
import { addedStimulus } from './added-pins.ts';

function shapeOf(design: Design<'network'>): StreamShape {
  const { topology, router, ordered, allowsDeadlock, endpointClocks } = design;
  return {
    senders: topology.nodes.length,
    receivers: topology.nodes.length,
    classes: router.classes.count,
    ordered,
    maxFrame: router.plan.maxPacketFlits,
    mayDeadlock: allowsDeadlock,
    dead: new Set(topology.deadNodes),
    admits: router.routing.admits,
    clocks: endpointClocks,
  };
}

function driver(design: Design<'network'>, setting: Setting): Driver {
  const { pins } = setting;
  const shape = shapeOf(design);
  const [main, ...others] = pins.domains;
  const crossed =
    others.length > 0 ? new CrossedNetwork(design, main, domainsOf(shape, pins)) : undefined;
  const model = crossed ?? new NetworkModel(design);
  const resets = others.map((domain) => loneResets(domain, setting));
  const streams = new StreamDriver(shape, model, setting);
  const showStreams = mirror(model, pins);
  const inputs = Object.entries(model.added.inputs);
  const added = addedStimulus(design, setting, Object.keys(model.added.inputs));
  let mainCycle = 0;
  return {
    step(step) {
      for (const driveReset of resets) driveReset(step);
      crossed?.settle();
      const isSetUp = mainCycle >= added.setUpCycles;
      if (main.rises) added.drive(mainCycle++);
      for (const [name, bits] of inputs) bits.set(pins.pin(name).words);
      if (isSetUp) {
        streams.step(step);
      } else {
        showStreams();
        model.step();
      }
    },
    outstanding: () => streams.outstanding(),
  };
}

export const networkBench: Bench<Design<'network'>> = {
  driver,
  scoreboard: (design, pins) => new StreamScoreboard(shapeOf(design), pins),
};
