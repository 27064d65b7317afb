// @ts-check
// Deletes the features of JavaScript and the DOM that Chrome 125, Firefox 125 or Safari 17.2 lacks.
// The names are from @mdn/browser-compat-data 8.1.9, without those for media, graphics cards and devices.
{
  const NEWER = {
    AbortSignal: "any",
    ArrayBuffer: "detached maxByteLength resizable resize transfer transferToFixedLength",
    Atomics: "pause waitAsync",
    Blob: "bytes",
    CanvasRenderingContext2D: "letterSpacing wordSpacing",
    Clipboard: "read write",
    DataView: "getFloat16 setFloat16",
    Date: "toTemporalInstant",
    Document: `activeViewTransition ariaNotify caretPositionFromPoint caretRangeFromPoint customElementRegistry
      exitPictureInPicture exitPointerLock fragmentDirective parseHTMLUnsafe pictureInPictureElement
      pictureInPictureEnabled pointerLockElement startViewTransition`,
    Element: `ariaActiveDescendantElement ariaBrailleLabel ariaBrailleRoleDescription ariaColIndexText
      ariaControlsElements ariaDescribedByElements ariaDescription ariaDetailsElements
      ariaErrorMessageElements ariaFlowToElements ariaLabelledByElements ariaNotify ariaRowIndexText
      checkVisibility currentCSSZoom customElementRegistry getHTML requestPointerLock setHTMLUnsafe`,
    ElementInternals: `ariaActiveDescendantElement ariaBrailleLabel ariaBrailleRoleDescription ariaControlsElements
      ariaDescribedByElements ariaDetailsElements ariaErrorMessageElements ariaFlowToElements
      ariaLabelledByElements states`,
    Error: "captureStackTrace isError stackTraceLimit",
    HTMLButtonElement: "command commandForElement",
    HTMLDialogElement: "closedBy requestClose",
    HTMLElement: "autocorrect",
    Intl: "DurationFormat",
    JSON: "isRawJSON rawJSON",
    Map: "getOrInsert getOrInsertComputed groupBy",
    Math: "f16round sumPrecise",
    Object: "groupBy",
    PointerEvent: "altitudeAngle azimuthAngle getCoalescedEvents getPredictedEvents",
    Promise: "try withResolvers",
    ReadableStream: "transferable values",
    RegExp: "escape",
    Request: "bytes keepalive",
    Response: "bytes",
    Selection: "direction getComposedRanges",
    Set: "difference intersection isDisjointFrom isSubsetOf isSupersetOf symmetricDifference union",
    ShadowRoot: `clonable customElementRegistry getHTML pictureInPictureElement pointerLockElement serializable
      setHTMLUnsafe`,
    SharedArrayBuffer: "grow growable maxByteLength",
    Symbol: "asyncDispose dispose",
    ToggleEvent: "source",
    URL: "parse",
    Uint8Array: "fromBase64 fromHex setFromBase64 setFromHex toBase64 toHex",
    WeakMap: "getOrInsert getOrInsertComputed",
    window: `CaretPosition ClipboardItem CloseWatcher CommandEvent ContentVisibilityAutoStateChangeEvent
      CookieChangeEvent CookieStore CustomStateSet EventCounts FileSystemWritableFileStream
      FragmentDirective GamepadHapticActuator Highlight HighlightRegistry IDBRecord ImageDecoder ImageTrack
      ImageTrackList NavigateEvent Navigation NavigationActivation NavigationCurrentEntryChangeEvent
      NavigationDestination NavigationHistoryEntry NavigationPrecommitController NavigationTransition
      PictureInPictureEvent PictureInPictureWindow PushSubscriptionChangeEvent ReadableByteStreamController
      ReadableStreamBYOBReader ReadableStreamBYOBRequest ReportingObserver ScrollTimeline
      SpeechRecognitionAlternative SpeechRecognitionErrorEvent SpeechRecognitionEvent
      SpeechRecognitionResult SpeechRecognitionResultList TrustedHTML TrustedScript TrustedScriptURL
      TrustedTypePolicy TrustedTypePolicyFactory URLPattern ViewTimeline ViewTransition
      ViewTransitionTypeSet WakeLock WakeLockSentinel cookieStore navigation originAgentCluster
      trustedTypes AsyncDisposableStack DisposableStack Float16Array SuppressedError Temporal Iterator
      requestIdleCallback cancelIdleCallback scheduler showSaveFilePicker showOpenFilePicker`,
  };
  const iterator = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  for (const name of Object.getOwnPropertyNames(iterator)) delete iterator[name];
  Reflect.deleteProperty(ReadableStream.prototype, Symbol.asyncIterator);
  for (const [ownerName, names] of Object.entries(NEWER)) {
    const owner = Reflect.get(window, ownerName) ?? {};
    for (const name of names.split(/\s+/)) [owner, owner.prototype ?? {}].forEach((each) => Reflect.deleteProperty(each, name));
  }
}
