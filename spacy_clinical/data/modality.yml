# Cue and scope rules (model-labelled). Phrases are separated by "|" and match in any letter case.
# Inside a phrase, (a|b) is a choice and (a|b|) an optional one. Hyphens count as spaces, and
# "n't" as "not". Where phrases overlap, the one that starts first wins, then the longest.
#
# A cue has:
#   modality   the class that it gives
#   direction  forward; backward; either (backward where it ends its clause, else forward);
#              both; or self (the mention that holds it)
#   reach      how many other words may lie between the cue, or the last mention reached, and the
#              next mention (default 10)
#   labels, except_labels   limits on the mentions that it applies to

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

cues:
  - modality: negation
    direction: either
    phrases: no | denies | denied | deny | denying | declines | declined | refuses | refused
  - modality: negation
    direction: either
    except_labels: [TEST]
    reach: 5
    phrases: absent | ruled out | excluded | resolved
  - modality: negation
    direction: forward
    except_labels: [TEST]
    phrases: >-
      (negative|neg|unremarkable|normal) for | (no|without|not any) (evidence|suspicion|concern) (for|to suggest)
      | no (findings|features|signs) (suggestive of|to suggest|consistent with|concerning for)
      | nothing to suggest | (rules|ruling) out | ruled out for | free (of|from) | clear of
      | (absence|lack|resolution|disappearance) of | (failed|fails) to (show|reveal|demonstrate|identify|detect)
      | (not|never) (show|shown|reveal|revealed|demonstrate|demonstrated|indicate|suggest|exhibit|identify|detect|find|see|appreciate|disclose)
      | not (suggestive|indicative|typical) of | not (consistent|compatible) with | no longer (has|have)
  - modality: negation
    direction: forward
    phrases: >-
      without | w/o | neither | nor | not any | no (need|indication) for | no (problem|problems|issues|trouble) with
      | (not|never) (have|had|having|experience|experienced|experiencing|report|describe|notice|noticed|develop|endorse|complain of|complained of|complaining of)
      | (not|never) (been diagnosed with|associated with|accompanied by|aware of|known to have|appear to have|appear to be in|suffer from|suffered from)
      | (not|never|no longer) (take|taking|taken|use|used|using|receive|received|require|required|need|undergo|undergone|start|on|been on)
      | [ ] | ( - )
  - modality: negation
    direction: forward
    reach: 1
    phrases: not | never | no longer | not in | instead of | rather than
  - modality: negation
    direction: forward
    reach: 0
    except_labels: [TEST]
    phrases: negative | neg
  - modality: negation
    direction: backward
    except_labels: [TEST]
    reach: 5
    phrases: >-
      negative | neg | none | nil | never | : n | (disappeared|subsided|gone)
      | (not|no longer) (been|be|) (seen|present|found|noted|observed|identified|detected|appreciated|evident|visualized|demonstrated|reported|elicited|palpable|palpated|suspected)
  - modality: negation
    direction: backward
    reach: 4
    phrases: >-
      not (been|be|) (done|performed|given|obtained|administered|needed|required|indicated|necessary|started|used|taken)
      | cancelled | canceled | withheld
  - modality: negation
    direction: backward
    reach: 0
    phrases: free
  - modality: negation
    direction: self
    phrases: >-
      afebrile | apyrexial | anicteric | asymptomatic | atraumatic | acyanotic | nontender | nondistended
      | nonicteric | nonlabored | unlabored | nonsmoker | nonerythematous | nonedematous | nontoxic
      | non (tender|distended|icteric|labored|smoker|erythematous|edematous|diabetic) | nkda | nka | nad

  - modality: suspected
    direction: either
    except_labels: [TEST, DRUG, TREATMENT, ACTION]
    reach: 4
    phrases: >-
      suspected | probable | probably | likely | unlikely | presumed | presumably | questionable | possible
      | possibly | equivocal | doubtful | favored | in the differential
  - modality: suspected
    direction: forward
    except_labels: [TEST, DRUG, TREATMENT, ACTION]
    reach: 5
    phrases: >-
      suspect | presumptive | query | perhaps | doubt | (suspicion|suspicious|concern|concerning|worrisome|concerned|worried) (for|of|about)
      | (suspected|thought|believed|felt) to (be|have|represent) | suspected of | (question|possibility|suggestive|suggestion) of
      | suggests | suggested | suggesting | rule out | r/o | to exclude | (cannot|can not|could not) (completely|entirely|) (rule out|exclude)
      | (may|might|could) (also|well|) (be|have|represent|reflect|indicate|suggest) | whether
      | (likely|probably|possibly) (due to|secondary to|from|related to|represents|representing|has)
      | (evaluate|evaluation|evaluated|assess|workup|work up|screen|screening|check|look|looking) for
      | differential (diagnosis|diagnoses|) (includes|include|included|of)
  - modality: suspected
    direction: backward
    except_labels: [TEST, DRUG, TREATMENT, ACTION]
    reach: 5
    phrases: >-
      (cannot|not) (yet|) (be|been|) (completely|entirely|definitely|) (ruled out|excluded)
      | (to|should|must) be (ruled out|excluded) | a possibility
  - modality: suspected
    direction: both
    except_labels: [TEST, DRUG, TREATMENT, ACTION]
    reach: 1
    phrases: versus | vs
  - modality: suspected
    direction: either
    reach: 0
    phrases: "?"

  - modality: historical
    direction: forward
    phrases: >-
      (history|hx) (of|significant for|is significant for|notable for|includes|included|positive for)
      | h/o | pmh | pmhx | past medical history | past history
  - modality: historical
    direction: forward
    reach: 3
    phrases: status post | s/p | previous | previously | prior | former | remote
  - modality: historical
    direction: backward
    reach: 6
    phrases: in the past | ( past history ) | by history | as a child | in childhood | years (ago|earlier|previously)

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
      (risk|risks|chance) (of|for|include|including|included|such as) | (to|will) (prevent|avoid) | prevention of
      | prophylaxis (for|against) | (as needed|prn|p.r.n) (for|) | not limited to
      | (possible|potential) (complications|side effects|risks)
      | (risks|benefits|complications) (were|was|have been|) (explained|discussed|reviewed)
  - modality: hypothetical
    direction: backward
    except_labels: [TEST, DRUG, TREATMENT, ACTION]
    reach: 0
    phrases: prophylaxis | prevention | precautions | risk | vaccine | vaccination | screening
  - modality: hypothetical
    direction: forward
    labels: [DRUG]
    phrases: (allergic|allergy|allergies|intolerant|intolerance) (to|of) | avoid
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
      | wife | husband | spouse
  - modality: family
    direction: backward
    reach: 4
    phrases: >-
      in (his|her|the|a|their|both|one|) (maternal|paternal|) (mother|father|parents|sister|brother|aunt|uncle|cousin|son|daughter|grandmother|grandfather|family)
      | ( (mother|father|sister|brother|aunt|uncle|grandmother|grandfather) )

# Phrases that hold a cue's words and are no cue.
not_cues: >-
  not only | not (certain|sure|clear|necessarily) | whether or not | with (and|or) without | gram negative
  | (no|without) (significant|interval|appreciable|further|) (change|changes|improvement|increase|decrease|worsening|progression|relief) (in|of)
  | without (any|) (difficulty|incident|delay|success|improvement) | no (one|doubt|more than) | not (uncommon|unusual|without)
  | (not|never|partially|incompletely) (yet|completely|fully|) (resolved|subsided|gone|disappeared) | not (free of|deny)
  | not (well|) (controlled|relieved|improved|improving|better|worse|responding|responsive|tolerate|tolerating|changed|help|helping)
  | (triple|node|receptor|culture|rh|coagulase|her2|er|pr) negative | as (soon|much) as possible | if possible
  | (day|days|week|weeks|month|months|hour|hours) history (of|) | history of (the|) (present|presenting) (illness|complaint)
  | prior to | (compared|comparison) (to|with) (the|) (prior|previous)
  | (mother|father|mom|dad|parents|wife|husband|daughter|son|sister|brother) (also|) (states|stated|says|said|reports|reported|notes|noted|noticed|thinks|feels|brought|brings|called|found|describes|at bedside|is concerned)
  | (by|with|per|to|from) (his|her|the|) (mother|father|mom|dad|parents|wife|husband|daughter|son|sister|brother)

# A scope stops at these; `modalities` limits which scopes.
ends:
  - phrases: >-
      ; | but | however | although | though | yet | except | apart from | aside from | other than | whereas
      | nevertheless | (presents|presented|presenting|comes in|came in|comes|came|admitted|returns|is here) (with|for|to|today|because)
  - modalities: [negation, suspected, historical]
    phrases: >-
      who | which | because | so | then | therefore | now | currently | today | complains | complaining
      | complained | c/o | reports | endorses | admits | positive for | ( + ) | [ x ]
      | (,|and) (he|she|they|we|i|it|there|patient|the patient|is|was|has|had|does|will|with|continue|continues|started|start|takes|taking)
      | drinks | smokes | underwent | received | developed
  - modalities: [negation]
    phrases: >-
      : yes | still | just | only | when | while | until | revealed | reveals | showed | shows | showing
      | (,|and) (mild|moderate|slight|some|occasional|positive|+|trace|normal|good|stable|persistent)
      | (was|were|is|are) (seen|noted|found|given|performed|done|identified|present|observed|detected|started|used|placed|taken)
  - modalities: [historical]
    phrases: (was|is|were|has been) (admitted|referred|brought|seen|transferred|found|evaluated)
  - modalities: [family]
    phrases: patient | pt | herself | himself | (,|and|that) (he|she) | personal history
  - modalities: [hypothetical]
    phrases: because | since | (,|and) (we|i|he|she|the patient) | then

# A negation skips from one of these to the next list item: "no pain on walking, or cough".
pauses:
  modalities: [negation, suspected]
  phrases: >-
    after | before | since | with | on | in | at | to | for | from | by | during | following | despite
    | about | regarding | upon | under | over | due to | as
