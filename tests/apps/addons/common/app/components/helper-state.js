import Component from '@glimmer/component';
import { cell, resource, use } from 'ember-resources';
import { fixture } from '../fixture';

const Kettle = resource(() => {
  fixture.counts.resources++;
  const degrees = cell(95);
  return () => degrees.current;
});

export default class HelperState extends Component {
  @use heat = Kettle;
  @use unread = Kettle;
  // if gjs
  steam = use(this, Kettle);
  // end
  pot = resource(this, () => {
    fixture.counts.resources++;
    return { litres: 2 };
  });
  cups = cell(2);
  Kettle = Kettle;
  target = document.body;

  constructor(...args) {
    super(...args);
    fixture.components.helperState = this;
  }
}
