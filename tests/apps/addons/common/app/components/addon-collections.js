import Component from '@glimmer/component';
import {
  TrackedArray,
  TrackedMap,
  TrackedObject,
  TrackedSet,
  TrackedWeakMap,
  TrackedWeakSet,
} from 'tracked-built-ins';
import { fixture } from '../fixture';

export default class AddonCollections extends Component {
  map = new TrackedMap(Object.entries({ a: 1, b: 2 }));
  set = new TrackedSet(['a', 'b']);
  array = new TrackedArray(['a', 'b']);
  object = new TrackedObject({ a: 1, b: 2 });
  weakMap = new TrackedWeakMap([[document.body, 1]]);
  weakSet = new TrackedWeakSet([document.body]);
  nativeMap = new Map(Object.entries({ a: 1, b: 2 }));

  constructor(...args) {
    super(...args);
    fixture.components.addonCollections = this;
  }

  get first() {
    return this.map.get('a');
  }

  grow = () => this.map.set('c', 3);
}
