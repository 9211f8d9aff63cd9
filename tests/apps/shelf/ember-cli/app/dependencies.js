// ember-auto-import bundles only what it sees imported, so this names every package that the app uses.
import '@glimmer/component';
import '@glimmer/tracking';
import 'ember-load-initializers';
import 'ember-resolver';
