/-! The basic notions of the package `orientable`, and its rules of inference as theorems.

To trust a statement, read the definitions in the first part. The second part is only proofs. -/

set_option autoImplicit false
set_option linter.all false
noncomputable section
namespace Orientable

/-- The alphabet is Z_q. A theorem that takes an `Alphabet` is about every q ≥ 2. -/
class Alphabet where
  q : Int
  two_le : 2 ≤ q
export Alphabet (q)

/-- The remainder and the quotient, as in Python: a remainder has the sign of the divisor. -/
def remainder (x d : Int) : Int := x.fmod d
def quotient (x d : Int) : Int := x.fdiv d
scoped infixl:70 " mod " => remainder
scoped infixl:70 " div " => quotient

def Divides (d x : Int) : Prop := x mod d = 0

/-- Equality in Z_q. -/
def Congruent [Alphabet] (a b : Int) : Prop := Divides q (a - b)
scoped infix:50 " ≡ " => Congruent

abbrev if_else {α : Type} (p : Prop) (x y : α) : α := @ite α p (Classical.propDecidable p) x y

abbrev Below (i n : Int) : Prop := 0 ≤ i ∧ i < n
def power (base exponent : Int) : Int := base ^ exponent.toNat
def gcd (a b : Int) : Int := Int.gcd a b

/-- Some value that passes a test, if there is one. -/
def choose {α : Type} [Nonempty α] (test : α → Prop) : α := Classical.epsilon test

/-- The result of applying f to x, j times. -/
def iterate {α : Type} (f : α → α) (j : Int) (x : α) : α := Nat.repeat f j.toNat x

/-- f 0 + ... + f (n - 1). For negative n, it is -(f n + ... + f (-1)). -/
def total (f : Int → Int) (n : Int) : Int :=
  ((List.range n.toNat).map fun k : Nat => f k).sum
    - ((List.range (-n).toNat).map fun k : Nat => f (-1 - k)).sum

def IsPeriodic (f : Int → Int) : Prop := ∃ m : Int, 1 ≤ m ∧ ∀ i, f (i + m) = f i

variable [Alphabet]

/-- A periodic sequence over Z_q, indexed by all the integers. -/
structure Periodic where
  symbol : Int → Int
  is_symbol : ∀ i, Below (symbol i) q
  is_periodic : IsPeriodic symbol

/-- The least period. -/
def Periodic.period (s : Periodic) : Int :=
  choose fun m => 1 ≤ m ∧ (∀ i, s.symbol (i + m) = s.symbol i)
    ∧ ∀ d, 1 ≤ d → (∀ i, s.symbol (i + d) = s.symbol i) → m ≤ d

/-- A finite word over Z_q. Outside the word, `symbol` is 0. -/
structure Word where
  length : Int
  symbol : Int → Int
  is_length : 0 ≤ length
  is_symbol : ∀ i, Below (symbol i) q
  is_finite : ∀ i, ¬Below i length → symbol i = 0

theorem mod_range {x d : Int} : 1 ≤ d → Below (x mod d) d :=
  fun h => ⟨Int.fmod_nonneg_of_pos x h, Int.fmod_lt_of_pos x h⟩

theorem mod_q {x : Int} : Below (x mod q) q := mod_range (by have := Alphabet.two_le; omega)

/-- The sequence whose symbol i is f i, reduced mod q. -/
def sequence (f : Int → Int) (h : IsPeriodic f) : Periodic :=
  ⟨fun i => f i mod q, fun _ => mod_q, h.imp fun _ h => ⟨h.1, fun i => by simp only [h.2]⟩⟩

/-- The sequence that repeats f 0, ..., f (m - 1), each reduced mod q. -/
def ring (f : Int → Int) (m : Int) : Periodic :=
  sequence (fun i => f (i mod max m 1)) ⟨max m 1, by omega, by simp [remainder]⟩

/-- The word f 0, ..., f (m - 1), each reduced mod q. -/
def word (f : Int → Int) (m : Int) : Word where
  length := max m 0
  symbol i := if_else (Below i m) (f i mod q) 0
  is_length := by omega
  is_symbol i := by have := @mod_q _ (f i); grind
  is_finite := by grind

structure WordSet where
  has : Word → Prop

/-- The set of the words of n symbols that pass a test. -/
def words (test : Word → Prop) (n : Int) : WordSet := ⟨fun u => u.length = n ∧ test u⟩

def integers (n : Int) : List Int := (List.range n.toNat).map Int.ofNat

def allWords : Nat → List Word
  | 0 => [word (fun _ => 0) 0]
  | n + 1 => (integers q).flatMap fun a =>
    (allWords n).map fun u => word (fun i => if i = n then a else u.symbol i) (n + 1)

/-- What `count` ranges over: the integers from 0 to n - 1, or the words of n symbols. -/
class Counted (α : Type) where
  list : Int → List α
instance : Counted Int := ⟨integers⟩
instance : Counted Word := ⟨fun n => if n < 0 then [] else allWords n.toNat⟩

open Classical in
def count {α : Type} [Counted α] (test : α → Prop) (n : Int) : Int :=
  (Counted.list n).countP fun x => test x

instance : Inhabited Periodic := ⟨ring (fun _ => 0) 1⟩
instance : Inhabited Word := ⟨word (fun _ => 0) 0⟩
instance : Inhabited WordSet := ⟨⟨fun _ => False⟩⟩

/-! The rest of this prelude need not be read in order to trust a statement. -/

/-- "For all" and "for some", under names that keep `grind` from looking inside. -/
def All {α : Type} (p : α → Prop) : Prop := ∀ x, p x
def Some {α : Type} (p : α → Prop) : Prop := ∃ x, p x

namespace Law

/-! Laws by which a term is brought to its normal form. -/

section
omit [Alphabet]
variable {α β : Type} {a b d k x y : Int} {p p' r r' : Prop}

theorem app {f g : α → β} {x y : α} (h : f = g) (h' : x = y) : f x = g y := congr h h'
theorem implies (h : p = p') (h' : r = r') : (p → r) = (p' → r') := by rw [h, h']
theorem taken {x y : α} (f : α → β) : f (if_else p x y) = if_else p (f x) (f y) := by grind
theorem forwards (p : Prop) (h : p = r) (known : p) : r := h ▸ known
theorem backwards (r : Prop) (h : p = r) (known : r) : p := h ▸ known
theorem by_cases (p : Prop) (h : p → r) (h' : ¬p → r) : r := Classical.byCases h h'
theorem double_negation : (¬¬p) = p := by simp
theorem existence {f : α → Prop} : Some f = ¬All fun x => ¬f x := by simp [Some, All]
theorem zero_mod : 0 mod d = 0 := Int.zero_fmod d
theorem multiples (k : Int) (h : x = y + d * k) : x mod d = y mod d := by simp [h, remainder]
theorem mod_small (h : Below x d) : x mod d = x := Int.fmod_eq_of_lt h.1 h.2
theorem division : d * (x div d) + x mod d = x := Int.mul_fdiv_add_fmod x d
theorem if_so {x y : α} (h : p) : if_else p x y = x := if_pos h
theorem if_not {x y : α} (h : ¬p) : if_else p x y = y := if_neg h

def Same (d x y : Int) : Prop := x mod d = y mod d

theorem same : Same d x x := rfl
theorem same_mod : Same d (x mod d) x := Int.fmod_fmod x d
theorem same_add (h : Same d a b) (h' : Same d x y) : Same d (a + x) (b + y) := by
  simp only [Same, remainder] at *; rw [Int.add_fmod, h, h', ← Int.add_fmod]
theorem same_mul (h : Same d a b) (h' : Same d x y) : Same d (a * x) (b * y) := by
  simp only [Same, remainder] at *; rw [Int.mul_fmod, h, h', ← Int.mul_fmod]
theorem same_sub (h : Same d a b) (h' : Same d x y) : Same d (a - x) (b - y) := by
  simpa [Int.sub_eq_add_neg] using same_add h (same_mul (same (x := -1)) h')
theorem Same.eq (h : Same d x y) : x mod d = y mod d := h
theorem Same.multiple (h : Same d x y) : ∃ k, x = y + d * k :=
  ⟨x div d - y div d, by have := @division d x; have := @division d y; have := h.eq; grind⟩
theorem divides_iff : x mod d = 0 ↔ d ∣ x := Int.dvd_iff_fmod_eq_zero.symm

/-! Facts that the solver is told about the terms that it meets. -/

theorem one_wrap : 1 ≤ d → Below (x - d * k) d → x mod d = x - d * k :=
  fun _ h => (multiples k (by omega)).trans (mod_small h)

theorem wrap (h : x mod d = y) (k : Int) : x < d * k ∨ x = y + d * k ∨ d * k + d ≤ x := by
  have := @one_wrap d k x; simp only [Below] at this; omega

theorem gcd_range : 0 ≤ gcd a b := Int.natCast_nonneg _
theorem count_range [Counted α] {f : α → Prop} : 0 ≤ count f a := Int.natCast_nonneg _

theorem least {p : Int → Prop} (m : Int) (h : 1 ≤ m) (hm : p m) :
    ∃ m, 1 ≤ m ∧ p m ∧ ∀ d, 1 ≤ d → p d → m ≤ d :=
  open Classical in if _ : ∃ d, 1 ≤ d ∧ p d ∧ d < m then by
    have ⟨d, _⟩ := ‹∃ d, 1 ≤ d ∧ p d ∧ d < m›
    exact least d (by omega) (by grind)
  else ⟨m, by grind⟩
termination_by m.toNat
end

variable {s : Periodic} {i j : Int}

theorem period_spec (s : Periodic) : 1 ≤ s.period ∧ (∀ i, s.symbol (i + s.period) = s.symbol i)
    ∧ ∀ d, 1 ≤ d → (∀ i, s.symbol (i + d) = s.symbol i) → s.period ≤ d :=
  have ⟨m, h, repeats⟩ := s.is_periodic
  Classical.epsilon_spec (least (p := fun m => ∀ i, s.symbol (i + m) = s.symbol i) m h repeats)

theorem same_place (h : Same s.period i j) : s.symbol i = s.symbol j := by
  have turns (i : Int) (k : Nat) : s.symbol (i + s.period * k) = s.symbol i := by
    induction k with
    | zero => simp
    | succ k ih => rw [← ih, ← (period_spec s).2.1 (i + s.period * k)]; congr 1; grind
  obtain ⟨k, rfl⟩ := h.multiple
  obtain ⟨k, rfl | rfl⟩ := k.eq_nat_or_neg
  · exact turns j k
  · rw [← turns _ k]; congr 1; grind

theorem periodic {f : Int → Int} (s t : Periodic)
    (h : ∀ i j, Same s.period i j → Same t.period i j → Same 2 i j → f i = f j) : IsPeriodic f :=
  have : 0 < s.period * t.period := Int.mul_pos (period_spec s).1 (period_spec t).1
  ⟨2 * (s.period * t.period), by omega, fun i => h (i + 2 * (s.period * t.period)) i
    (multiples (2 * t.period) (by grind)) (multiples (2 * s.period) (by grind)) (multiples _ rfl)⟩

theorem one_mod : 1 mod q = 1 := mod_small ⟨by decide, Alphabet.two_le⟩
theorem word_length {f : Int → Int} (h : 0 ≤ i) : (word f i).length = i := Int.max_eq_left h
theorem word_symbol {f : Int → Int} {m : Int} :
    (word f m).symbol i = if_else (Below i (word f m).length) (f i mod q) 0 := by
  simp only [word]; grind

end Law

/-- Two polynomials of one shape are the same mod d, if their unknowns are. -/
macro "same_remainder" : tactic => `(tactic| repeat' with_reducible first
  | exact Law.same | exact Law.same_mod | assumption
  | apply Law.same_add | apply Law.same_sub | apply Law.same_mul)

/-- The symbols depend on their position only through s, t and a sign. -/
macro "repeats_with" s:term:max t:term:max : tactic => `(tactic| (
  refine Law.periodic $s $t fun i j _ _ _ => ?_
  repeat' first
    | with_reducible rfl
    | (with_reducible first | apply Law.same_place | apply Law.Same.eq); same_remainder; done
    | with_reducible first | apply Law.app | apply funext; intro))

macro "not_negative" : tactic => `(tactic| repeat' first
  | with_reducible exact Word.is_length _ | exact Int.le_of_lt (Law.period_spec _).1
  | omega | (unfold if_else; omega)
  | with_reducible first | apply Int.add_nonneg | apply Int.mul_nonneg)

macro "known_fact" : tactic => `(tactic| first
  | with_reducible first
    | exact Periodic.is_symbol _ _ | exact Word.is_symbol _ _ | exact Word.is_length _
    | exact (Law.period_spec _).1 | exact Law.count_range | exact Law.gcd_range
    | exact Law.division | exact mod_range | exact Law.one_wrap
  | exact mod_q)

/-- Linear arithmetic and logic. -/
macro "routine" : tactic => `(tactic|
  grind (splits := 200) +splitImp -ring -linarith -mbtc -ac only)

namespace Rule
open Law

/-! Logic and arithmetic. -/

section
omit [Alphabet]
variable {α : Type} {c d x y : Int}

theorem «instance» (p : α → Prop) (x : α) : All p → p x := fun h => h x

theorem generalisation [Nonempty α] (p : α → Prop) : p (choose fun x => ¬p x) → All p :=
  fun h x => Classical.byContradiction fun no => Classical.epsilon_spec (p := (¬p ·)) ⟨x, no⟩ h

theorem unfolding {x : α} : x = x := rfl

theorem equals_for_equals (p : α → Prop) (x y : α) : x = y → (p x ↔ p y) := fun h => h ▸ Iff.rfl

theorem induction (p : Int → Prop) :
    p 0 ∧ All (fun k => 0 ≤ k ∧ p k → p (k + 1)) → All fun k => 0 ≤ k → p k := by
  intro ⟨start, step⟩ k h
  obtain ⟨k, rfl⟩ := Int.eq_ofNat_of_zero_le h
  induction k with
  | zero => exact start
  | succ k ih => exact step k ⟨by omega, ih (by omega)⟩

theorem iteration (f : α → α) (j : Int) (x : α) :
    (j = 0 → iterate f j x = x) ∧ (1 ≤ j → iterate f j x = f (iterate f (j - 1) x)) :=
  ⟨fun h => h ▸ rfl, fun h => by rw [iterate, show j.toNat = (j - 1).toNat + 1 by omega]; rfl⟩

/-- The rule `combination` starts from a multiple of d, and adds one term at a time. -/
theorem combination : c * d mod d = 0 := divides_iff.2 (Int.dvd_mul_left c d)
theorem combination.add (h : y mod d = 0) (h' : x mod d = 0 ∨ x = 0) : (y + c * x) mod d = 0 := by
  have : d ∣ x := h'.elim divides_iff.1 (· ▸ Int.dvd_zero d)
  exact divides_iff.2 (Int.dvd_add (divides_iff.1 h) (Int.dvd_mul_of_dvd_right this))
theorem exact_combination : c * 0 = 0 := Int.mul_zero c
theorem exact_combination.add (h : y = 0) (h' : x = 0 ∨ x = 0) : y + c * x = 0 := by simp_all

theorem product_sign (a b : Int) : 0 ≤ a ∧ 0 ≤ b → 0 ≤ a * b := fun h => Int.mul_nonneg h.1 h.2

theorem power_law (b e : Int) :
    (e = 0 → power b e = 1) ∧ (1 ≤ e → power b e = b * power b (e - 1)) :=
  ⟨fun h => by simp [h, power], fun h => by
    rw [power, show e.toNat = (e - 1).toNat + 1 by omega]; exact Int.pow_succ' ..⟩

theorem gcd_law (a b : Int) : a mod gcd a b = 0 ∧ b mod gcd a b = 0
    ∧ ¬All fun x => All fun y => ¬gcd a b = a * x + b * y := by
  have bezout (m n : Nat) : ∃ x y : Int, m.gcd n = m * x + n * y := by
    induction m, n using Nat.gcd.induction with
    | H0 n => exact ⟨0, 1, by simp⟩
    | H1 m n _ ih =>
      obtain ⟨x, y, h⟩ := ih
      exact ⟨y - n / m * x, x, by rw [Nat.gcd_rec, h, Int.natCast_emod, Int.emod_def]; grind⟩
  refine ⟨divides_iff.2 (Int.gcd_dvd_left ..), divides_iff.2 (Int.gcd_dvd_right ..), fun no => ?_⟩
  obtain ⟨x, y, h⟩ := bezout a.natAbs b.natAbs
  exact no (a.sign * x) (b.sign * y) (by simpa [← Int.mul_assoc, gcd, Int.gcd] using h)

theorem total_law (f : Int → Int) (k : Int) :
    total f 0 = 0 ∧ total f (k + 1) = total f k + f k := by
  refine ⟨rfl, ?_⟩
  obtain ⟨k, rfl⟩ | ⟨k, rfl⟩ : (∃ n : Nat, k = n) ∨ ∃ n : Nat, k = -1 - n :=
    if _ : 0 ≤ k then .inl ⟨k.toNat, by omega⟩ else .inr ⟨(-1 - k).toNat, by omega⟩
  · simp [total, List.range_succ, show (-(k + 1 : Int)).toNat = 0 by omega]
  · simp only [total, show (-1 - k + 1 : Int).toNat = 0 by omega,
      show (-1 - k : Int).toNat = 0 by omega, show (-(-1 - k + 1 : Int)).toNat = k by omega,
      show (-(-1 - k : Int)).toNat = k + 1 by omega]
    simp [List.range_succ]; omega
end

/-! Sequences and words. -/

theorem congruent {a b : Int} (ha : Below a q) (hb : Below b q) : (a - b) mod q = 0 ↔ a = b := by
  have := @one_wrap q 0 (a - b); have := @one_wrap q (-1) (a - b); grind

theorem reduced {x : Int} : (x mod q - x) mod q = 0 :=
  (same_sub same_mod same).eq.trans (by simp [zero_mod])

theorem Word.ext {u v : Word} (h : u.length = v.length)
    (agree : ∀ i, Below i u.length → u.symbol i = v.symbol i) : u = v := by
  have : u.symbol = v.symbol := funext fun i => by
    have := u.is_finite i; have := v.is_finite i; have := agree i; grind
  cases u; cases v; simp_all

theorem extensionality.Periodic (s u : Periodic) :
    s = u ↔ All fun i => (s.symbol i - u.symbol i) mod q = 0 := by
  simp only [All, congruent (s.is_symbol _) (u.is_symbol _), ← funext_iff]
  cases s; cases u; simp

theorem extensionality.Word (s u : Word) : s = u ↔
    s.length = u.length ∧ All fun i => Below i s.length → (s.symbol i - u.symbol i) mod q = 0 := by
  simp only [All, congruent (s.is_symbol _) (u.is_symbol _)]
  exact ⟨fun h => by simp [h], fun h => Word.ext h.1 h.2⟩

theorem period_law (s : Periodic) (d : Int) :
    All (fun i => (s.symbol (i + s.period) - s.symbol i) mod q = 0)
    ∧ (1 ≤ d ∧ All (fun i => (s.symbol (i + d) - s.symbol i) mod q = 0) → s.period ≤ d) := by
  simp only [All, congruent (s.is_symbol _) (s.is_symbol _)]
  exact ⟨(period_spec s).2.1, fun h => (period_spec s).2.2 d h.1 h.2⟩

theorem listing.Periodic (f : Int → Int) (m i : Int) :
    1 ≤ m → ((ring f m).symbol i - f (i mod m)) mod q = 0 :=
  fun h => by simpa [ring, sequence, Int.max_eq_left h] using reduced

theorem listing.Word (f : Int → Int) (m i : Int) : (word f m).length = if_else (0 ≤ m) m 0
    ∧ (Below i m → ((word f m).symbol i - f i) mod q = 0) :=
  ⟨by simp only [word]; grind, fun h => by simpa only [word, if_else, if_pos h] using reduced⟩

theorem comprehension (u : Word) (test : Word → Prop) (n : Int) :
    (words test n).has u ↔ u.length = n ∧ test u := Iff.rfl

/-! Counting. -/

/-- The list for `count` has each value in its range once, and has this size. -/
class Range (α : Type) [Counted α] where
  has : α → Int → Prop
  size : Int → Int
  mem {x n} : x ∈ Counted.list n ↔ has x n
  once (n) : (Counted.list n : List α).Nodup
  length {n} : 0 ≤ n → (Counted.list n : List α).length = size n

instance integerRange : Range Int where
  has := Below
  size n := n
  mem {x n} := by
    simp only [Counted.list, integers, List.mem_map, List.mem_range, Int.ofNat_eq_natCast]
    exact ⟨by grind, fun h => ⟨x.toNat, by grind⟩⟩
  once _ := List.nodup_range.map _ (by simp; omega)
  length h := by simp [Counted.list, integers]; omega

theorem allWords_spec (n : Nat) : (∀ u, u ∈ allWords n ↔ u.length = n) ∧ (allWords n).Nodup
    ∧ (allWords n).length = q ^ n := by
  have symbols {a} : a ∈ integers q ↔ Below a q := integerRange.mem
  have kept (u : Word) (i) := mod_small (u.is_symbol i)
  induction n with
  | zero =>
    refine ⟨fun u => ?_, by simp [allWords], by simp [allWords]⟩
    simp only [allWords, List.mem_singleton]
    exact ⟨(· ▸ rfl), fun h => Word.ext h (by grind)⟩
  | succ n ih =>
    obtain ⟨mem, once, size⟩ := ih
    refine ⟨fun u => ?_, List.pairwise_flatMap.2 ⟨fun a _ => ?_, ?_⟩, ?_⟩
    · simp only [allWords, List.mem_flatMap, List.mem_map, symbols, mem]
      refine ⟨fun ⟨_, _, _, _, h⟩ => h ▸ word_length (by omega), fun h => ?_⟩
      refine ⟨u.symbol n, u.is_symbol n, word u.symbol n, word_length (by omega), ?_⟩
      refine Word.ext (by rw [word_length (by omega), h]; rfl) fun i => ?_
      have := kept u i; simp only [word]; grind
    · refine List.pairwise_map.2 (once.imp_of_mem fun {u v} hu hv differ h => differ ?_)
      rw [mem] at hu hv
      refine Word.ext (hu.trans hv.symm) fun i _ => ?_
      have := congrArg (·.symbol i) h; have := kept u i; have := kept v i
      simp only [word] at *; grind
    · refine (integerRange.once q).imp_of_mem fun {a b} ha hb differ => ?_
      simp only [List.mem_map]
      rintro _ ⟨u, _, rfl⟩ _ ⟨v, _, rfl⟩ h
      have := congrArg (·.symbol n) h
      have := mod_small (symbols.1 ha); have := mod_small (symbols.1 hb)
      simp only [word] at *; grind
    · have := Alphabet.two_le
      simp [allWords, integers, Function.comp_def, List.map_const', size, Int.pow_succ']
      rw [Int.max_eq_left (by omega)]

instance : Range Word where
  has u n := u.length = n
  size := power q
  mem {u n} := by
    have := (allWords_spec n.toNat).1 u; have := u.is_length; simp only [Counted.list]; grind
  once n := by have := (allWords_spec n.toNat).2.1; simp only [Counted.list]; grind
  length {n} h := by simpa [Counted.list, Int.not_lt.2 h, power] using (allWords_spec _).2.2

theorem count_law (test : Int → Prop) (n : Int) :
    count test n = total (fun k => if_else (test k) 1 0) (if_else (0 ≤ n) n 0) := by
  rw [show (if_else (0 ≤ n) n 0) = n.toNat by grind]
  simp only [count, Counted.list, integers]
  induction n.toNat with
  | zero => rfl
  | succ k ih =>
    rw [Int.natCast_succ, (total_law _ _).2, ← ih]
    by_cases h : test k <;> simp [List.range_succ, h, if_else]

variable {α β : Type} [Counted α] [Range α] [Counted β] [Range β]

open Classical in
def members (p : α → Prop) (n : Int) : List α := (Counted.list n).filter fun x => p x
theorem count_eq (p : α → Prop) (n : Int) : count p n = (members p n).length := by
  simp [count, members, List.countP_eq_length_filter]
theorem mem_members {p : α → Prop} {n x} : x ∈ members p n ↔ Range.has x n ∧ p x := by
  simp [members, Range.mem]
theorem members_once (p : α → Prop) (n : Int) : (members p n).Nodup := (Range.once n).filter _

theorem everything (p : α → Prop) (n : Int) :
    0 ≤ n ∧ All (fun x => Range.has x n → Range.has x n ∧ p x) → count p n = Range.size α n := by
  intro ⟨h, all⟩
  rw [← Range.length h, count, List.countP_eq_length.2]
  exact fun x hx => by simpa using (all x (Range.mem.1 hx)).2

theorem partition (p : α → Prop) (n : Int) (r : α → Prop) (m : Int) (t : α → Prop) (k : Int) :
    All (fun x => (Range.has x n ∧ p x ↔ Range.has x m ∧ r x ∨ Range.has x k ∧ t x)
      ∧ ¬((Range.has x m ∧ r x) ∧ Range.has x k ∧ t x)) → count p n = count r m + count t k := by
  intro h
  simp only [All, ← mem_members] at h
  have once : (members r m ++ members t k).Nodup :=
    List.nodup_append.2 ⟨members_once .., members_once .., by grind⟩
  have := ((List.perm_ext_iff_of_nodup (members_once p n) once).2 (by grind)).length_eq
  simp [count_eq, this]

theorem injection (p : α → Prop) (n : Int) (r : β → Prop) (m : Int) (f : α → β) :
    All (fun x => Range.has x n ∧ p x → Range.has (f x) m ∧ r (f x)) ∧ All (fun x => All fun y =>
      (Range.has x n ∧ p x) ∧ (Range.has y n ∧ p y) ∧ f x = f y → x = y)
    → count p n ≤ count r m := by
  simp only [All, ← mem_members, count_eq]
  intro ⟨into, apart⟩
  have once : ((members p n).map f).Nodup :=
    List.pairwise_map.2 ((members_once p n).imp_of_mem (by grind))
  simpa using once.length_le_of_subset (l₂ := members r m) (by simpa [List.subset_def] using into)

end Rule
end Orientable
