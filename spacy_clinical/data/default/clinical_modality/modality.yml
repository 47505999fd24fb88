# Cue and scope rules (model-labelled). Phrases are separated by "|" and match in any letter case.
# Inside a phrase, (a|b) is a choice and (a|b|) an optional one. Hyphens count as spaces, and
# "n't" as "not". Where phrases overlap, the one that starts first wins, then the longest.
#
# A cue has:
#   modality   the class that it gives
#   direction  forward; backward; both; closing (backward, but only where it ends its clause); or
#              either (as closing, else forward)
#   reach      how many other words may lie between the cue, or the last mention reached, and the
#              next mention (default 10)
#   labels, except_labels   limits on the mentions that it applies to
# A trained classifier weighs the cues, except those among the phrases of the key `decisive`.

# Details of an event take no modality of their own.
ignore_labels: [ANATOMY, DOSAGE, VALUE]

sections:
  - {name: family_history, modality: family}
  - {name: past_medical_history, modality: historical, except_labels: [DRUG]}
  - {name: past_surgical_history, modality: historical}
  - {name: differential_diagnosis, modality: suspected}
  - {name: return_precautions, modality: hypothetical}
  # A drug listed as an allergy is one that the patient does not take.
  - {name: allergies, modality: hypothetical, labels: [DRUG]}
  - {name: allergies, modality: historical, labels: [PROBLEM]}

cues:
  - modality: negation
    direction: either
    phrases: no | nil | denies | denied | deny | denying | declining | refusing | declines | declined | refuses | refused
  - modality: negation
    direction: either
    except_labels: [TEST]
    reach: 5
    phrases: ruled out | excluded
  - modality: negation
    direction: closing
    except_labels: [TEST]
    reach: 5
    phrases: "absent | negative | neg | - ve | none | never | gone | : n | ? (no|n|none|denies|denied)"
  # An answer after its question: SI nil "never would".
  - {modality: negation, direction: backward, reach: 0, labels: [PROBLEM], phrases: &answer 'nil ("|“|incl|including|voiced|expressed|elicited)'}
  - {modality: negation, direction: forward, phrases: *answer}
  # What has resolved is absent now, but did happen.
  - modality: negation
    direction: either
    except_labels: [TEST]
    reach: 5
    phrases: &over (now|since|) (completely|fully|) resolved | (now|) (subsided|disappeared) | (resolution|disappearance) of
  - {modality: historical, direction: either, except_labels: [TEST], reach: 5, phrases: *over}
  - modality: negation
    direction: forward
    except_labels: [TEST]
    phrases: >-
      (negative|neg|- ve|unremarkable|normal|nonreactive) for | (no|without|not any) (evidence|suspicion|concern) (for|to suggest)
      | (no|nil) (findings|features|signs|sx) (suggestive of|to suggest|consistent with|concerning for|for)
      | (no|nil|without) red (flag|flags) (features|symptoms|sx|) (for|of)
      | not (meet|fit|fulfil|fulfill) (the|) criteria for
      | (nothing|nil|little) to (suggest|indicate|support) | (argues|argue|goes) against | (rules|ruling) out | ruled out for | (absent|negatives|negative|neg|- ve) : | exclusion of | free (of|from) | clear of
      | (absence|lack) of | (failed|fails) to (show|reveal|demonstrate|identify|detect)
      | (not|never) (show|shows|showed|shown|reveal|revealed|demonstrate|indicate|suggest|exhibit|identify|detect|find|see|appreciate|disclose)
      | not (detected|found|noted|seen|demonstrated) any | not infected with
      | not (suggestive|indicative|typical) of | not (consistent|compatible) with | no longer (has|have|reports|complains of)
  - modality: negation
    direction: forward
    phrases: >-
      (denies|denied) (any of|) the following | (denies|denied) (currently|now|today) | without | with out | w/o | neither | nor | not any | no (need|indication) for | no (problem|problems|issues|trouble) with
      | (not|never) (have|had|having|experience|experienced|experiencing|report|describe|notice|noticed|develop|endorse|complain of|complained of|complaining of)
      | (not|never) (been diagnosed with|associated with|accompanied by|aware of|known to have|appear to be in|suffer from|suffered from)
      | not (truly|really|) (even|) (seem|appear|sound|look) to (have|be having)
      | (not|never|no longer) (take|taking|taken|use|used|using|receive|received|require|required|need|undergo|undergone|start|on|been on)
      | (no|not|nil) (known|reported|obvious) | not (for|keen on|a candidate for|interested in|want)
      | [ ] | ( - ) | ☐ | □ | ✗ | ø | ∅
  - modality: negation
    direction: forward
    reach: 1
    phrases: not | never | no longer | not in | not (feel|feeling|felt|been) | instead of | rather than
  - modality: negation
    direction: forward
    reach: 0
    except_labels: [TEST]
    phrases: negative | neg | absent | - ve | , -
  - modality: negation
    direction: backward
    except_labels: [TEST]
    reach: 5
    phrases: >-
      not (appear|occur|recur|recurred|return|returned) | (not|no longer) (been|be|) (seen|a feature|present|found|noted|observed|identified|detected|appreciated|evident|visualized|demonstrated|reported|elicited|palpable|palpated|produced|suspected|heard|felt|an issue|a problem)
  - modality: negation
    direction: backward
    reach: 4
    phrases: >-
      not (yet|) (been|be|) (done|measured|checked|performed|given|obtained|administered|needed|required|indicated|necessary|started|used|taken|recommended|advised|planned|warranted|sent|ordered)
      | cancelled | canceled | contraindicated
  - modality: negation
    direction: backward
    reach: 0
    phrases: free
  # A score of zero, unless it is only the lowest of several.
  - {modality: negation, direction: closing, reach: 1, labels: [PROBLEM], max_targets: 1, phrases: &zero "(:|) 0 (/|out of) 10 | x0 | (x|×|times) 0"}
  # A panel is often named by its diseases: "HIV syphilis hep B all neg".
  - {modality: negation, direction: backward, reach: 2, labels: [PROBLEM], phrases: "(all|both) (neg|negative|- ve|nonreactive|not detected)"}

  - modality: suspected
    direction: either
    except_labels: [TEST, DRUG, TREATMENT, ACTION]
    reach: 4
    phrases: >-
      suspected | probable | probably | likely | less likely | unlikely | presumed | presumably | questionable
      | equivocal | doubtful | favored | favoured | in the differential | prob | susp
  - modality: suspected
    direction: forward
    except_labels: [TEST, DRUG, TREATMENT, ACTION]
    reach: 5
    phrases: >-
      suspect | presumptive | query | perhaps | doubt | (suspicion|suspicious|concern|concerning|worrisome|concerned|worried) (for|of|about)
      | (suspected|thought|believed|felt|presumed) to (be|have|represent) | suspected of | (question|suggestive|suggestion) of
      | suggests | suggested | suggesting | rule out | r/o | to (exclude|excl) | (worried|worries|concern|concerned) re | (cannot|can not|could not|does not|do not) (completely|entirely|) (rule out|exclude)
      | whether | ddx | differentials | favour | favor | favouring | favoring | ? ? | ? ? ?
      | (likely|probably) (due to|secondary to|from|related to|represents|representing|has)
      | (evaluate|evaluation|evaluated|assess|workup|work up|check|look|looking) for | raises the (question|possibility) of
      | differential (diagnosis|diagnoses|) (includes|include|included|of)
  - modality: suspected
    direction: backward
    except_labels: [TEST, DRUG, TREATMENT, ACTION]
    reach: 5
    phrases: >-
      (cannot|not) (yet|) (be|been|) (completely|entirely|definitely|) (ruled out|excluded)
      | (to|should|must) be (ruled out|excluded)
  - modality: suspected
    direction: both
    except_labels: [TEST, DRUG, TREATMENT, ACTION]
    reach: 1
    phrases: versus | vs
  - {modality: suspected, reach: 0, labels: [PROBLEM], phrases: + / - | ±}
  - {modality: suspected, reach: 0, labels: [PROBLEM], phrases: consider | potential}
  - {modality: possible, reach: 0, labels: [TEST, DRUG, TREATMENT], phrases: + / - | ±}
  - modality: suspected
    direction: either
    reach: 0
    phrases: "?"

  # It may be so, or could be done.
  - modality: possible
    direction: either
    except_labels: [TEST, DRUG, TREATMENT, ACTION]
    reach: 4
    phrases: >-
      possible | possibly | poss | maybe | a possibility | possibility of | possibly (due to|secondary to|from|related to)
      | (may|might|could) (also|well|) (be|have|represent|reflect|indicate|suggest)
      | (may|might|could) be (due to|related to|secondary to|from)
  - modality: possible
    direction: either
    labels: &doable [TEST, DRUG, TREATMENT, ACTION]
    reach: 4
    phrases: >-
      possible | feasible | an option | possibility of | consider | considering | option of | options | (candidate|eligible) for
      | (may|might|could|can) (also|) (try|use|take|add|benefit from|undergo|need|require)
      | (may|might|could|can) be (considered|tried|used|done|performed|given|needed|necessary|required)

  # It is scheduled.
  - modality: future
    direction: forward
    labels: *doable
    reach: 5
    phrases: >-
      (scheduled|booked|due|set up|listed) (for|to undergo|to have|to start) | awaiting | await | upcoming | waiting (list|) for
      | will (undergo|receive|have|be having|be undergoing|be scheduled for|be admitted for|return for|be)
  - modality: future
    direction: backward
    labels: *doable
    reach: 3
    phrases: >-
      (is|are|was|been) (scheduled|booked|arranged) | (will|to) be (done|performed|obtained|scheduled|started|given|repeated|arranged)
      | pending | awaited | ordered | requested | booked | tomorrow | next (week|month|year|visit|monday|tuesday|wednesday|thursday|friday)
  # The clinician means to do it, with no date.
  - modality: purpose
    direction: forward
    labels: *doable
    reach: 5
    phrases: >-
      (plan|plans|planning|planned|intend|aim) (is|) (for|to|on) | in order to | with a view to | going to (start|order|get|do|check|have|give|try|send|refer|schedule|prescribe)
      | in preparation for | (referred|refer|referral|admitted|came|comes|here) for
      | will (also|) (start|begin|add|order|obtain|get|check|recheck|repeat|schedule|arrange|try|perform|give|prescribe|proceed with|refer)
  - modality: purpose
    direction: forward
    labels: [TEST, TREATMENT]
    reach: 3
    phrases: order | ordering | obtain | arrange | book | request | schedule | send | check | recheck | to (have|undergo)
  - {modality: purpose, direction: either, labels: *doable, reach: 2, phrases: planned}
  - modality: necessity
    direction: forward
    labels: *doable
    reach: 4
    phrases: needs | need (for|) | (will|would) (likely|probably|) (need|require) | must (have|undergo|take|start)
  - modality: necessity
    direction: backward
    labels: *doable
    reach: 3
    phrases: (is|are|be) (needed|necessary|required|indicated|warranted) | must be (done|performed|given|started)
  # The patient wants it.
  - modality: intend
    direction: forward
    labels: *doable
    reach: 5
    phrases: >-
      wants | wishes | desires | hopes | requests | requesting | would like | interested in | asks (for|about)
      | (want|wanted|wished|intends|prefers) to (have|try|undergo|start|proceed with)
  - modality: recommend
    direction: either
    labels: *doable
    reach: 6
    phrases: >-
      recommend | recommends | recommended | advise | advised | suggest | offered | encouraged
      | (recommended|advised|encouraged) to (have|undergo|take|start|use) | should (have|undergo|get|start|take|receive)
      | (was|were|is|are|been) (suggested|proposed) | should be (done|performed|obtained|considered|started)

  - modality: historical
    direction: forward
    phrases: >-
      (past|) (medical|surgical|) (history|hx) (is|was|) (also|) (of|significant for|notable for|remarkable for|includes|included|positive for)
      | h/o | pmh | pmhx | phx | past (medical|surgical|) history
  - modality: historical
    direction: forward
    reach: 3
    phrases: status post | s/p | previous | previously | prev | prior | former | remote
  - modality: historical
    direction: backward
    reach: 6
    phrases: in the past | ( past history ) | by history | as a child | in childhood | years (ago|earlier|previously)

  - {modality: historical, reach: 1, labels: [PROBLEM], phrases: healed | old | resolved episode of}
  # A drug that is stopped, held or finished is one that the patient took.
  - modality: historical
    direction: either
    labels: [DRUG]
    reach: 3
    phrases: >-
      stopped | discontinued | ceased | held | withheld | suspended | completed | finished | on hold
      | d/c'd | dc'd | d/c | weaned off | tapered off
  - modality: historical
    direction: forward
    labels: [DRUG]
    reach: 2
    phrases: >-
      stop | stopping | discontinue | cease | hold | holding | withhold | (taken|came|come) off | used to (take|be on)
      | (switch|switched|change|changed) (him|her|) from | (stop|stopped|quit) (taking|using)
      | (stop|discontinue|discontinued) (the|) use of

  - modality: hypothetical
    direction: forward
    phrases: >-
      if | unless | in case of | in the event of | should (he|she|they|you|the patient|there)
      | (return|call|watch|monitor|observe|come back|look out|watch out) for
  - modality: hypothetical
    direction: forward
    except_labels: [TEST, DRUG, TREATMENT, ACTION]
    reach: 14
    phrases: >-
      (risk|risks|chance) (:|of|for|include|including|included|such as) | (to|will) (prevent|avoid) | prevention of
      | (may|can|could|might) (cause|give|lead to|result in) | expect | (return|recheck|review|back|call) (sooner|early|urgently|) (for|with any) | (warned|counselled|counseled) (about|of|on|re|regarding)
      | (screen|screening|vaccinated|vaccination|immunized) (for|against) | (discussed|advised|explained|given|re) red (flag|flags) | red (flag|flags) (sx|symptoms|) (discussed|advised|advice|explained|given|d / w) | safety (net|netted|netting)
      | (risk|risks) and (benefits|complications) (of|) | preventing | seek (help|care|review|attention|advice) (for|with)
      | prophylaxis (for|against) | (as needed|prn|p.r.n) (for|) | not limited to
      | (possible|potential) (complications|side effects|risks)
      | (discussed|explained|usual|common) (side effects|se|ses|s / e|adrs) | (side effects|se|ses|s / e|adrs) (discussed|explained)
      | (risks|benefits|complications) (were|was|have been|) (explained|discussed|reviewed)
  - modality: hypothetical
    direction: backward
    except_labels: [TEST, DRUG, TREATMENT, ACTION]
    reach: 0
    phrases: prophylaxis | proph | ppx | prevention | jab | shot | screen | rescreen | protocol | pathway | marker | markers | precautions | risk | vaccine | vaccination | screening | booster | vax | immunisation | immunization
  - {modality: suspected, direction: closing, labels: [PROBLEM], reach: 0, phrases: suspicion}
  - modality: suspected
    direction: backward
    labels: [PROBLEM]
    reach: 2
    phrases: (unlikely|less likely) (–|—)
  # A disease that the patient fears is none that the patient has.
  - modality: hypothetical
    direction: forward
    labels: [PROBLEM]
    reach: 3
    phrases: &fears >-
      fears | dreads | (afraid|scared|frightened|terrified|fearful) (of|that|he|she|they|it) | fixated on | googling | googled
  - {modality: hypothetical, direction: backward, labels: [PROBLEM], reach: 0, phrases: fears}
  - {modality: hypothetical, direction: closing, labels: [PROBLEM], reach: 0, max_targets: 1, phrases: concern | worry | fear}
  - {modality: hypothetical, labels: [PROBLEM], reach: 0, phrases: (↑|increased|raised|high|higher) risk | (turn|turns|turning) into}
  - {modality: hypothetical, labels: [PROBLEM, DRUG], reach: 2, phrases: (asked|asking|enquired|enquiring|read|reading|heard|questions|qs) (about|re)}
  - modality: hypothetical
    direction: forward
    labels: [DRUG]
    phrases: (allergic|allergy|allergies|intolerant|intolerance) (to|of) | avoid | allergies | allergy
  - modality: hypothetical
    direction: backward
    labels: [DRUG]
    reach: 0
    phrases: allergy | allergies | intolerance

  - modality: family
    direction: forward
    reach: 14
    phrases: >-
      family (history|hx) (of|significant for|is significant for|positive for|) | fhx | fh of
      | mother | father | mom | dad | parents | sister | sisters | brother | brothers | sibling | siblings
      | aunt | aunts | uncle | uncles | cousin | cousins | nephew | niece | son | sons | daughter | daughters
      | grandmother | grandfather | grandparents | grandson | granddaughter | relatives | family members
      | wife | husband | spouse | mum | partner | boyfriend | girlfriend | roommate | flatmate | housemate
      | friend | coworker | colleague | classmate | neighbor | neighbour | grandma | grandpa | grandad | nan | donor
  - modality: family
    direction: forward
    reach: 14
    phrases: &theirs >-
      (mother|father|sister|brother|aunt|uncle|grandmother|grandfather) (has a history of|was diagnosed with|died of|died from)
  - modality: family
    direction: backward
    reach: 4
    phrases: >-
      in (his|her|the|a|their|both|one|) (maternal|paternal|) (mother|father|parents|sister|brother|aunt|uncle|cousin|son|daughter|grandmother|grandfather|family)
      | ( (mother|father|sister|brother|aunt|uncle|grandmother|grandfather) )

# Phrases that hold a cue's words and are no cue.
not_cues: >-
  (year|years|month|months|week|weeks|day|days|yr|yrs) old |
  (:|) 0 (/|out of) 10 (at|with|on|in|after|but|and|,) | (from|to|.) 0 / 10 | (x|×|times) 0 (to|or|1|2|3) | x0 (1|2|3) | due to | ? (yes|y) | nil by mouth | nil (else|other|significant) | (not|never) (stop|stopped|discontinue|discontinued|hold|held|completed|finished) | not only | not (certain|sure|clear|necessarily) | whether or not | with (and|or) without | gram negative
  | (no|without) (significant|interval|appreciable|further|) (change|changes|improvement|increase|decrease|worsening|progression|exacerbation|relief) of
  | without (any|) (difficulty|incident|delay|success|improvement) | no (one|doubt|more than) | not (uncommon|unusual|without)
  | (not|never|partially|incompletely|almost|nearly|mostly) (yet|completely|fully|) (resolved|subsided|gone|disappeared) | not (free of|deny|without|absent|negative for)
  | not (well|) (controlled|relieve|relieved|improve|improved|improving|respond|better|worse|responding|responsive|tolerate|tolerating|changed|help|helping)
  | (triple|node|receptor|culture|rh|coagulase|her2|er|pr) negative | as (soon|much) as possible | if possible
  | (day|days|week|weeks|month|months|hour|hours) history (of|) | history of (the|) (present|presenting) (illness|complaint)
  | prior to | (compared|comparison) (to|with) (the|) (prior|previous)
  | (mother|father|mom|mum|dad|parents|wife|husband|partner|friend|neighbor|neighbour|roommate|daughter|son|sister|brother) (also|) (states|stated|saw|witnessed|notices|observed|says|said|reports|reported|notes|noted|noticed|thinks|feels|brought|brings|called|found|describes|at bedside|is concerned)
  | (by|with|per|to|from) (his|her|the|a|) (mother|father|mom|mum|dad|parents|wife|husband|partner|friend|neighbor|neighbour|roommate|colleague|daughter|son|sister|brother)

# A scope stops at these; `modalities` limits which scopes.
ends:
  - phrases: >-
      ; | but | however | although | though | yet | except | apart from | aside from | other than | whereas
      | nevertheless | (presents|presented|presenting|comes in|came in|comes|came|admitted|returns|is here) (with|for|to|today|because)
  - modalities: [negation, suspected, possible, historical]
    phrases: >-
      who | which | because | so | then | therefore | now | currently | today | complains | complaining
      | complained | c/o | reports | endorses | admits | ( + ) | [ x ] | ☒ | ☑ | ✓ | ✔
      | (,|and) (he|she|they|we|i|it|there|patient|the patient|is|was|has|had|does|will|with|continue|continues|started|start|takes|taking)
      | drinks | smokes | underwent | received | developed
  - modalities: [negation]
    phrases: >-
      (,|and) (a|an|the|his|her) | confirming | confirmed | suggested | suggesting | positive for
      | : yes | still | just | only | when | while | until | revealed | reveals | showed | shows | showing
      | (,|and) (mild|moderate|small|minimal|slight|some|occasional|positive|appears|+|1 +|2 +|3 +|4 +|trace|normal|good|stable|persistent)
      | (was|were|is|are) (seen|noted|found|given|performed|done|identified|present|observed|detected|started|used|placed|taken)
  - modalities: [historical]
    phrases: >-
      start | started | restart | restarted | resume | resumed | continue | continued | (switch|switched|change|changed) to
      | (was|is|were|has been) (admitted|referred|brought|seen|transferred|found|evaluated)
  - modalities: [family]
    phrases: patient | pt | herself | himself | (,|and|that) (he|she) | personal history
  - modalities: [possible, future, purpose, necessity, intend, recommend]
    phrases: >-
      because | since | after | given | due to | which | who | continue | (,|and) (he|she|we|i|the patient)
      | instead of | in addition to
  - modalities: [hypothetical]
    phrases: because | since | (,|and) (we|i|he|she|the patient) | then

# These hold a pause's words and are none: a denial carries on through them.
not_pauses: to (suggest|indicate|include|support)

# A negation skips from one of these to the next list item: "no pain on walking, or cough".
pauses:
  modalities: [negation, suspected, possible]
  phrases: >-
    after | before | since | with | on | in | at | to | for | from | by | during | following | despite
    | about | regarding | upon | under | over | due to

# Typed notes often leave out the colon before a list of warning signs. Under a line that matches
# one of these regular expressions, a problem that would be present is hypothetical.
warning_lead_ins:
  - '\bif(?: any(?: of(?: the following)?)?)?$'
  - '^(?!.*\b(?:no|nil|denies)\b)(?=.*\b(?:discussed|explained|advised|given|ed|urgent\w*)\b).*?(?:red flag|warning sign)'

decisive:
  - *fears
  - *theirs
  - *zero
  - vaccine | vaccination | booster | vax | jab | immunisation | immunization
