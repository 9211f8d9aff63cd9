import { on } from '@ember/modifier';
import {
  trackedArray,
  trackedMap,
  trackedObject,
  trackedSet,
  trackedWeakMap,
  trackedWeakSet,
} from '@ember/reactive/collections';
import Component from '@glimmer/component';
import { fixture } from '../fixture';

export default class EmberCollections extends Component {
  map = trackedMap(Object.entries({ a: 1, b: 2 }));
  set = trackedSet(['a', 'b']);
  array = trackedArray(['a', 'b']);
  object = trackedObject({ a: 1, b: 2 });
  weakMap = trackedWeakMap([[document.body, 1]]);
  weakSet = trackedWeakSet([document.body]);

  constructor(...args) {
    super(...args);
    fixture.components.emberCollections = this;
  }

  get first() {
    return this.map.get('a');
  }

  grow = () => this.map.set('c', 3);

  <template>
    <p class="ember-collections">
      <output>{{this.map.size}} {{this.first}} {{this.set.size}} {{this.array.length}} {{this.object.a}}</output>
      <button type="button" {{on "click" this.grow}}>Grow</button>
    </p>
  </template>
}
