import type { Design } from '../../design/design.ts';
import { NetworkModel } from '../../model/network/network.ts';
import type { Bench, Driver, Setting } from '../bench.ts';
import { StreamDriver } from '../streams/driver.ts';
import { mirror } from '../streams/mirror.ts';
import { StreamScoreboard } from '../streams/scoreboard.ts';
import type { StreamShape } from '../streams/shape.ts';
import { addedStimulus } from './added-pins.ts';

function shapeOf({ topology, router, ordered, allowsDeadlock }: Design<'network'>): StreamShape {
  return {
    senders: topology.nodes.length,
    receivers: topology.nodes.length,
    classes: router.classes.count,
    dataWidth: router.dataWidth,
    ordered,
    maxFrame: router.plan.maxPacketFlits,
    mayDeadlock: allowsDeadlock,
    dead: new Set(topology.deadNodes),
    admits: router.routing.admits,
  };
}

function driver(design: Design<'network'>, setting: Setting): Driver {
  const { pins } = setting;
  const model = new NetworkModel(design);
  const streams = new StreamDriver(shapeOf(design), model, setting);
  const showStreams = mirror(model, pins);
  const inputs = Object.entries(model.added.inputs);
  const added = addedStimulus(design, setting, Object.keys(model.added.inputs));
  return {
    step(cycle) {
      added.drive(cycle);
      for (const [name, bits] of inputs) bits.set(pins.pin(name).words);
      if (cycle >= added.setUpCycles) {
        streams.step(cycle);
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
