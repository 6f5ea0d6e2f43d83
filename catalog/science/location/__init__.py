"""Single-event location. `locator.locate` is the way in; `options` is light to import."""
